-- Turns the spans of filters/numbers.lua into LaTeX's own captions, tags and labels. Follows images.lua.

local COUNTERS = { fig = 'figure', tbl = 'table' }
-- What may stand inside \[ \] in place of an environment that may not.
local INNER_MATH = { align = 'aligned', gather = 'gathered', equation = false }
-- These cannot stand in the box that \revshrink measures.
local DISPLAY_ONLY = {}
for name in ('split multline align alignat flalign gather equation eqnarray subequations displaymath dmath'):gmatch('%a+') do
  DISPLAY_ONLY[name] = true
end
-- In symbols. An equation this short fits even a column or a slide, and keeps TeX's own spacing.
local SHORT_EQUATION = 25

local function raw(text)
  return pandoc.RawInline('latex', text)
end

local function label_of(element)
  return REV.labels[tonumber(element.attributes['rev-label'] or '')]
end

-- As pandoc spells an identifier in \label.
local function label_name(label)
  if label.raw then return label.anchor end
  local name = ''
  for _, code in utf8.codes(label.anchor) do
    local character = utf8.char(code)
    name = name .. (character:match('^[%w_+=:;.-]$') or ('ux%x'):format(code))
  end
  return name
end

local function label_command(label)
  -- A frame is set once for each of its steps, which would define a label again.
  return FORMAT == 'beamer' and '' or '\\label{' .. label_name(label) .. '}'
end

local function numbered(block, label)
  local series, count = label.number:match('^(.-)(%d+)$')
  local command = ('\\revnumber{%s}{%s}{%s}{%s}'):format(COUNTERS[label.kind], REV.titles[label.kind], series, count)
  return { pandoc.RawBlock('latex', command), block }
end

local function unnumbered(block)
  return { pandoc.RawBlock('latex', '\\begingroup\\revunnumbered'), block, pandoc.RawBlock('latex', '\\endgroup') }
end

-- Beamer keeps the number as words of the caption, because it counts a figure again at each step.
local function captioned(block, kind)
  if not REV.enabled then return nil end
  local label
  local function take_number(span)
    local found = span.classes:includes('rev-caption') and label_of(span)
    if not found or found.kind ~= kind or FORMAT == 'beamer' then return nil end
    label = found
    return span.identifier ~= '' and raw(label_command(found)) or {}
  end
  local result = pandoc.walk_block(block, { Span = take_number })
  return label and numbered(result, label) or unnumbered(block)
end

local function raw_float(block)
  if not (REV.enabled and block.format:match('tex$') and block.text:find('\\caption')) then return nil end
  for _, label in ipairs(REV.labels) do
    if label.raw and COUNTERS[label.kind] and block.text:find('\\label{' .. label.anchor .. '}', 1, true) then return numbered(block, label) end
  end
  return block.text:match('^%s*\\begin{%a+%*?}.*\\end{%a+%*?}%s*$') and unnumbered(block) or nil
end

-- Word and HTML accept $$\begin{align}…\end{align}$$; LaTeX does not.
local function as_inner_math(text)
  local name, body = text:match('^%s*\\begin{(%a+)%*?}(.*)\\end{%1%*?}%s*$')
  local inner = INNER_MATH[name]
  if inner == nil then return text end
  return inner and ('\\begin{%s}%s\\end{%s}'):format(inner, body, inner) or body
end

local function may_be_too_large(text)
  for name in text:gmatch('\\begin{(%a+)') do
    if DISPLAY_ONLY[name] then return false end
  end
  if text:find('\\tag%A') or text:find('\\l?eqno') or text:find('\\displaybreak') then return false end
  -- A comment would hide the closing brace.
  if text:find('[^\\]%%[^\n]*%s*$') then return false end
  return #text:gsub('\\%a+', 'x'):gsub('[%s{}^_]', '') > SHORT_EQUATION
end

local function display_math(math)
  if math.mathtype ~= 'DisplayMath' then return nil end
  math.text = as_inner_math(math.text)
  if REV.shrinks and may_be_too_large(math.text) then
    math.text = '\\revshrink{' .. math.text .. '}'
  end
  return math
end

local function equation(span, label)
  local text = span.content[1].text:match('^%s*(.-)%s*$')
  -- A tag leaves the counter alone, but a raw environment that follows counts on from it.
  local tag = label.tagged and '' or '\\tag{' .. label.number .. '}'
  local count = label.tagged and '' or '\\setcounter{equation}{' .. label.number .. '}'
  return raw(('\\begin{equation}\n%s\n%s%s\\end{equation}%s\\ignorespaces'):format(text, tag, label_command(label), count))
end

local function number(span, label)
  local link = span.content[1]
  if link.t ~= 'Link' then return span.content end
  if FORMAT == 'beamer' then return link.content end
  return pandoc.List { raw('\\hyperref[' .. label_name(label) .. ']{') } .. link.content .. { raw('}') }
end

local function resolve_span(span)
  local class, label = span.classes[1], label_of(span)
  if class == 'rev-reference' or class == 'rev-generated' then return span.content end
  if class == 'rev-caption' and span.classes:includes('rev-legend') then
    return pandoc.List { raw('\\protect\\phantomsection' .. label_command(label) .. '{}') } .. span.content
  end
  if class == 'rev-number' then return number(span, label) end
  if class == 'rev-equation' then return equation(span, label) end
end

-- LaTeX counts as we do, unless the top level is not 1, a level is skipped or raw LaTeX interferes.
local function counts_alike(blocks)
  local counters = {}
  for _, block in ipairs(blocks) do
    if block.t == 'RawBlock' and block.text:find('\\appendix') then counters[1] = -1 end
    if block.t == 'Header' and block.attributes['rev-number'] then
      for level = 1, block.level do counters[level] = counters[level] or 0 end
      counters = { table.unpack(counters, 1, block.level) }
      counters[block.level] = counters[block.level] + 1
      if table.concat(counters, '.') ~= block.attributes['rev-number'] then return false end
    end
  end
  return true
end

local function number_headings(document)
  if not REV.numberedSections or FORMAT == 'beamer' then return nil end
  local is_natural = counts_alike(document.blocks)
  return document:walk {
    Header = function(heading)
      local shown = heading.attributes['rev-number']
      if not shown then heading.classes:insert('unnumbered') end
      if not shown or is_natural then return heading end
      return { pandoc.RawBlock('latex', '\\revheading{' .. shown .. '}'), heading }
    end,
  }
end

return {
  {
    Math = display_math,
    Span = resolve_span,
    Image = staged,
    RawBlock = raw_float,
    Div = function(div) return div.classes:includes('rev-figure') and captioned(div, 'fig') or nil end,
    Figure = function(figure) return captioned(figure, 'fig') end,
    Table = function(tbl) return #tbl.caption.long > 0 and captioned(tbl, 'tbl') or nil end,
    -- Before pandoc 3, a figure is an image whose title starts with "fig:".
    Para = function(paragraph)
      local image = #paragraph.content == 1 and paragraph.content[1]
      return image and image.t == 'Image' and image.title:match('^fig:') and captioned(paragraph, 'fig') or nil
    end,
    Pandoc = number_headings,
  },
}
