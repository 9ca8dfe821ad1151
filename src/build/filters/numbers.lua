-- What reads the same in every format: captions, equation numbers, references and macros. It runs before citeproc.
--
-- A format's own filter finds these spans. `rev-label` counts from 1 into the manuscript's labels.
--
--   rev-caption    "Figure 1: ", with the attributes rev-label, rev-kind and rev-number
--   rev-equation   the display math and then a span rev-equation-number, "(1)"; the same attributes
--   rev-reference  a whole reference, such as "Figs. 1, 2"
--   rev-number     each number inside a caption or a reference, with rev-label. In a reference it may hold a link.
--   rev-macro      a macro's text

local unicode = require 'text'

local NBSP = '\u{a0}'
-- After one of these, "[see @fig:map]" keeps its "Fig.". Any other word, as in "[Map @fig:map]", takes its place.
local LEADS_IN = {}
for word in ('see also and or in of from to with cf cf. e.g. i.e. compare vs vs. versus but'):gmatch('%S+') do
  LEADS_IN[word] = true
end

local by_id = {}
for index, label in ipairs(REV.labels) do
  label.index = index
  by_id[label.id] = by_id[label.id] or label
end

local function span(content, class, attributes)
  return pandoc.Span(content, pandoc.Attr('', { class }, attributes or {}))
end

local function number_of(label, content)
  return span(content or { pandoc.Str(label.number) }, 'rev-number', { ['rev-label'] = tostring(label.index) })
end

local function id_of(citation)
  local kind, rest = citation.id:match('^(%a+)(:.*)')
  if kind and REV.prefixes[kind:lower()] then return kind:lower() .. rest, kind:lower() end
end

local function target_of(id)
  local label = by_id[id]
  if not label then return pandoc.Strong(id .. '?') end
  local shown = { pandoc.Str(label.number) }
  -- An unnumbered heading goes by its words.
  if label.number == '' then shown = { pandoc.Quoted('DoubleQuote', label.heading) } end
  return number_of(label, REV.link and { pandoc.Link(shown, '#' .. label.anchor) } or shown)
end

local function follows(citation, previous)
  local label, before = by_id[id_of(citation)], by_id[id_of(previous)]
  if not (label and before) or #previous.suffix > 0 then return false end
  local series, count = before.number:match('^(.-)(%d+)$')
  return count ~= nil and label.number == series .. (tonumber(count) + 1)
end

local function wants_word(citation)
  if citation.mode == 'SuppressAuthor' or not by_id[id_of(citation)] then return false end
  local last = pandoc.utils.stringify(citation.prefix):lower():match('(%S+)%s*$')
  return last == nil or LEADS_IN[last] or last:match('[,;:]$') ~= nil
end

local function word_for(group)
  local first = group[1]
  local words = REV.prefixes[select(2, id_of(first))]
  local word = #group > 1 and words[2] or words[1] or ''
  if first.id:match('^%u') then
    word = unicode.upper(unicode.sub(word, 1, 1)) .. unicode.sub(word, 2)
  end
  return word
end

-- References of one kind: "Figs. 1, 2", and "Figs. 1–3" from three in a row.
local function render_group(group, out)
  local first = group[1]
  local word = wants_word(first) and word_for(group) or ''
  out:extend(first.prefix)
  if #first.prefix > 0 then out:insert(wants_word(first) and pandoc.Space() or pandoc.Str(NBSP)) end
  if word ~= '' then out:insert(pandoc.Str(word .. NBSP)) end
  local index = 1
  while index <= #group do
    local last = index
    while group[last + 1] and follows(group[last + 1], group[last]) do last = last + 1 end
    if index > 1 then out:extend({ pandoc.Str(','), pandoc.Space() }) end
    if last - index >= 2 then
      out:extend({ target_of(id_of(group[index])), pandoc.Str('–') })
      index = last
    end
    local citation = group[index]
    out:insert(target_of(id_of(citation)))
    -- pandoc takes the brackets in "@fig:map [left]" for a locator's.
    if citation.mode == 'AuthorInText' and #citation.suffix > 0 then
      out:extend(pandoc.List({ pandoc.Space(), pandoc.Str('[') }) .. citation.suffix .. { pandoc.Str(']') })
    else
      out:extend(citation.suffix)
    end
    index = index + 1
  end
end

local function resolve(cite)
  local groups, works, previous_kind = {}, pandoc.List(), nil
  for _, citation in ipairs(cite.citations) do
    local _, kind = id_of(citation)
    if not kind then
      works:insert(citation)
    elseif kind == previous_kind and #citation.prefix == 0 then
      table.insert(groups[#groups], citation)
    else
      table.insert(groups, { citation })
    end
    previous_kind = kind
  end
  if #groups == 0 then return nil end
  if not REV.enabled then return span(cite.content, 'rev-reference') end
  local out = pandoc.List()
  for index, group in ipairs(groups) do
    if index > 1 then out:extend({ pandoc.Str(';'), pandoc.Space() }) end
    render_group(group, out)
  end
  if #works == 0 then return span(out, 'rev-reference') end
  if cite.citations[1].mode == 'AuthorInText' and not id_of(cite.citations[1]) then
    local opening = pandoc.List({ pandoc.Cite(cite.content, works), pandoc.Space(), pandoc.Str('[') })
    return span(opening .. out .. { pandoc.Str(']') }, 'rev-reference')
  end
  return span(out .. { pandoc.Space(), pandoc.Cite(cite.content, works) }, 'rev-reference')
end

local function describe(element, label)
  element.attributes['rev-kind'] = label.kind
  element.attributes['rev-number'] = label.number
  return element
end

local function caption(element, label)
  if not REV.enabled then return pandoc.Span({}, pandoc.Attr(element.identifier)) end
  local content = pandoc.List({ pandoc.Str(REV.titles[label.kind] .. ' '), number_of(label) })
  if not element.classes:includes('alone') then content:insert(pandoc.Str((REV.delimiter:gsub('%s*$', ' ', 1)))) end
  element.content = content
  return describe(element, label)
end

local function equation(element, label)
  if not REV.enabled then return element.content end
  element.content:insert(span({ pandoc.Str('('), number_of(label), pandoc.Str(')') }, 'rev-equation-number'))
  return describe(element, label)
end

local function xml_escaped(text)
  return (text:gsub('[&<>]', { ['&'] = '&amp;', ['<'] = '&lt;', ['>'] = '&gt;' }))
end

-- pandoc has no colour, so each format gets it in its own terms.
local function macro(argument, style)
  local bold, italic, colour = style.bold, style.italic, style.color
  local text = style.prefix .. pandoc.utils.stringify(argument) .. style.suffix
  if style.bracket then text = '[' .. text .. ']' end
  if FORMAT == 'pptx' and colour then
    local run = '<a:r><a:rPr b="%d" i="%d"><a:solidFill><a:srgbClr val="%s"/></a:solidFill></a:rPr><a:t>%s</a:t></a:r>'
    return pandoc.RawInline('openxml', run:format(bold and 1 or 0, italic and 1 or 0, colour, xml_escaped(text)))
  end
  local content = pandoc.Inlines(text)
  if italic then content = { pandoc.Emph(content) } end
  if bold then content = { pandoc.Strong(content) } end
  if FORMAT == 'typst' and colour then
    local open = pandoc.RawInline('typst', '#text(fill: rgb("#' .. colour .. '"))[')
    content = pandoc.List({ open }) .. pandoc.List(content) .. { pandoc.RawInline('typst', '];') }
  end
  local element = pandoc.Span(content, pandoc.Attr('', { 'rev-macro', style.name }))
  if FORMAT == 'html' and colour then element.attributes.style = 'color: #' .. colour end
  if FORMAT == 'docx' and colour then
    local look = (bold and '<w:b/>' or '') .. (italic and '<w:i/>' or '') .. '<w:color w:val="' .. colour .. '"/>'
    local run = '<w:r><w:rPr>%s</w:rPr><w:t xml:space="preserve">%s</w:t></w:r>'
    element.content = { pandoc.RawInline('openxml', run:format(look, xml_escaped(text))) }
  end
  return element
end

local function resolve_span(element)
  local style = REV.macros[tonumber((element.classes[1] or ''):match('^rev(%d+)$') or '')]
  if style then return macro(element, style) end
  local label = REV.labels[tonumber(element.attributes['rev-label'] or '')]
  if label and element.classes:includes('rev-caption') then return caption(element, label) end
  if label and element.classes:includes('rev-equation') then return equation(element, label) end
end

-- The caption of a raw LaTeX figure.
local function read_latex(raw)
  if raw.format ~= 'revtex' then return nil end
  local ok, document = pcall(pandoc.read, raw.text, 'latex')
  return ok and pandoc.utils.blocks_to_inlines(document.blocks) or pandoc.Str(raw.text)
end

-- Outside LaTeX, one colour command would turn the whole equation into its source.
local function without_colour(math)
  if FORMAT == 'latex' or FORMAT == 'beamer' or not math.text:find('color', 1, true) then return nil end
  math.text = math.text:gsub('\\textcolor%s*%b{}', ''):gsub('\\color%s*%b{}', '')
  return math
end

-- Each filter is a walk over the whole document, so there is only one.
return { { Cite = resolve, Span = resolve_span, RawInline = read_latex, Math = without_colour } }
