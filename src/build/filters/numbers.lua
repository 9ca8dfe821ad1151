-- What reads the same in every format: captions, equation numbers, links in references, and macros. It runs before citeproc.
--
-- A format's own filter finds these spans. `rev-label` counts from 1 into the manuscript's labels.
--
--   rev-caption    "Figure 1: ", with the attributes rev-label, rev-kind and rev-number
--   rev-equation   the display math and then a span rev-equation-number, "(1)"; the same attributes
--   rev-reference  a whole reference, such as "Figs. 1, 2"
--   rev-number     each number inside a caption or a reference, with rev-label. In a reference it may hold a link.
--   rev-macro      a macro's text

local function span(content, class, attributes)
  return pandoc.Span(content, pandoc.Attr('', { class }, attributes or {}))
end

local function number_of(index, content)
  return span(content or { pandoc.Str(REV.labels[index].number) }, 'rev-number', { ['rev-label'] = tostring(index) })
end

local function describe(element, label)
  element.attributes['rev-kind'] = label.kind
  element.attributes['rev-number'] = label.number
  return element
end

-- A legend keeps the author's word, and the punctuation after it is the author's text.
local function legend(element, label, index)
  if not REV.enabled then return pandoc.Span(element.content, pandoc.Attr(element.identifier)) end
  local word = pandoc.utils.stringify(element):gsub('S?%d+$', '')
  element.content = { pandoc.Str(word), number_of(index) }
  return describe(element, label)
end

local function caption(element, label, index)
  if element.classes:includes('rev-legend') then return legend(element, label, index) end
  if not REV.enabled then return pandoc.Span({}, pandoc.Attr(element.identifier)) end
  local content = pandoc.List({ pandoc.Str(REV.titles[label.kind] .. ' '), number_of(index) })
  if not element.classes:includes('alone') then content:insert(pandoc.Str((REV.delimiter:gsub('%s*$', ' ', 1)))) end
  element.content = content
  return describe(element, label)
end

local function equation(element, label, index)
  if not REV.enabled then return element.content end
  element.content:insert(span({ pandoc.Str('('), number_of(index), pandoc.Str(')') }, 'rev-equation-number'))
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

-- The passes write short classes, since pandoc takes a table's proportions from its text.
local function resolve_span(element)
  local class, count = (element.classes[1] or ''):match('^([%a-]*)(%d*)')
  local index = tonumber(element.attributes['rev-label'] or count)
  local label = REV.labels[index]
  if class == 'rr' then return span(element.content, 'rev-reference') end
  if class == 'rev' and REV.macros[index] then return macro(element, REV.macros[index]) end
  if not label then return nil end
  if class == 'rn' then return number_of(index, REV.link and { pandoc.Link(element.content, '#' .. label.anchor) } or element.content) end
  if class == 'rev-caption' then return caption(element, label, index) end
  if class == 'rev-equation' then return equation(element, label, index) end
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
return { { Span = resolve_span, RawInline = read_latex, Math = without_colour } }
