-- Prepares the document for paper.typ, and carries over what pandoc can read of LaTeX's environments. Follows images.lua.

local PAGE_BREAKS = { newpage = true, clearpage = true, pagebreak = true, cleardoublepage = true }
local COLOURS = { red = true, blue = true, green = true, orange = true, purple = true, gray = true, teal = true }

local function raw(text)
  return pandoc.RawInline('typst', text)
end

local function quoted(text)
  return '"' .. text:gsub('["\\]', '\\%0') .. '"'
end

-- #none keeps a leading "1." from starting a list.
-- The last semicolon keeps a bracket in the text that follows from being read as another argument.
local function call(opening, inlines)
  return pandoc.List { raw(opening .. '[#none;') } .. pandoc.List(inlines) .. { raw('];') }
end

local function anchor(id)
  return raw('#rev-anchor(' .. quoted(id) .. ');')
end

local function is_latex(element)
  return element.format == 'tex' or element.format == 'latex'
end

local function number_tables(blocks, latex)
  local id = latex:match('\\label{(.-)}')
  if not REV.captions[id] then return blocks end
  return blocks:walk {
    Table = function(tbl)
      local words = pandoc.utils.blocks_to_inlines(tbl.caption.long)
      tbl.caption.long = { pandoc.Plain(pandoc.Inlines { pandoc.Str(REV.captions[id]) } .. words) }
      return tbl
    end,
  }
end

-- Nil unless pandoc makes something of it that needs no file or label that it cannot find.
local function read_latex(text)
  local ok, document = pcall(pandoc.read, text, 'latex+raw_tex')
  if not ok then return nil end
  local is_lost = false
  local function lose() is_lost = true end
  local blocks = document.blocks:walk {
    Image = lose,
    Cite = lose,
    Link = function(link) is_lost = is_lost or link.attributes['reference-type'] ~= nil end,
    RawInline = function(inner)
      local id = inner.text:match('^\\label{(.-)}$')
      if id then return anchor(id) end
      is_lost = is_lost or inner.text:match('^\\%a*ref{') ~= nil
    end,
  }
  return not is_lost and #blocks > 0 and number_tables(blocks, text) or nil
end

local function command_of(element)
  return element.text:match('^%s*\\(%a+)')
end

local function latex_block(block)
  if not is_latex(block) then return nil end
  local command, rest = block.text:match('^%s*\\(%a+)%s*(.*)$')
  if PAGE_BREAKS[command] then
    -- Unlike a page break, this is allowed inside a block.
    local page_break = pandoc.RawBlock('typst', '#colbreak(weak: true)')
    return pandoc.List { page_break } .. pandoc.List(rest == '' and {} or latex_block(pandoc.RawBlock('tex', rest)) or { pandoc.RawBlock('tex', rest) })
  end
  return block.text:find('\\begin{') and read_latex(block.text) or nil
end

local function latex_inline(inline)
  if not is_latex(inline) then return nil end
  if PAGE_BREAKS[command_of(inline)] then return raw('#colbreak(weak: true);') end
  local blocks = inline.text:find('\\begin{') and read_latex(inline.text)
  local inlines = blocks and pandoc.utils.blocks_to_inlines(blocks) or {}
  return #inlines > 0 and inlines or nil
end

local function equation(span)
  local number = pandoc.utils.stringify(span.content[#span.content])
  return call('#rev-equation(' .. quoted(number) .. ')', { span.content[1] })
end

local function resolve_span(span)
  local colour = (span.attributes.style or ''):match('^color: (%a+)')
  local content = span.classes:includes('rev-equation') and equation(span)
    or COLOURS[colour] and call('#text(fill: ' .. colour .. ')', span.content)
    or span.classes:includes('csl-left-margin') and call('#box(width: 2.5em, baseline: 0.25em)', span.content)
  if span.identifier == '' then return content or nil end
  local id = span.identifier
  span.identifier = ''
  return pandoc.List { anchor(id) } .. (content or { span })
end

local function resolve_div(div)
  local function around(opening) return { pandoc.RawBlock('typst', opening .. '['), div, pandoc.RawBlock('typst', ']') } end
  if div.classes:includes('center') then return around('#align(center)') end
  if not div.classes:includes('csl-entry') then return nil end
  local inlines = pandoc.utils.blocks_to_inlines(div.content)
  local indent = div.attributes['rev-numbered'] and '2.5em' or '1.5em'
  return pandoc.Para(call('#par(hanging-indent: ' .. indent .. ')', pandoc.Inlines { anchor(div.identifier) } .. inlines))
end

local function note_numbered_entry(div)
  div:walk { Span = function(span)
    if span.classes:includes('csl-left-margin') then div.attributes['rev-numbered'] = 'true' end
  end }
  return div
end

local function numbered_heading(heading)
  local number = heading.attributes['rev-number']
  if not number then return nil end
  heading.content = pandoc.List { pandoc.Str(number), raw('#h(0.8em);') } .. heading.content
  return heading
end

-- Pandoc would give up on the whole equation for these.
local function plain_math(math)
  math.text = math.text:gsub('\\label%b{}', ''):gsub('\\nonumber', ''):gsub('\\notag', '')
  return math
end

return {
  { RawBlock = latex_block, RawInline = latex_inline, Div = note_numbered_entry },
  {
    Span = resolve_span,
    Div = resolve_div,
    Header = numbered_heading,
    Math = plain_math,
    -- Pandoc lets a cell that holds "-" or "1." become a list.
    Str = function(word)
      return (word.text:match('^[-+/=]+$') or word.text:match('^%d+%.$')) and { raw('#none;'), word } or nil
    end,
    -- Typst would look for the key in a bibliography of its own.
    Cite = function(cite) return cite.content end,
    Link = function(link)
      if link.target == '' then return link.content end
      return link.target:match('^#.') and call('#rev-link(' .. quoted(link.target:sub(2)) .. ')', link.content) or nil
    end,
    Image = staged,
  },
}
