-- Sets the panels of a figure side by side, each over its letter and caption. It runs after numbers.lua and citeproc.

local List = pandoc.List
local GAP = 2

local function raw(text)
  return pandoc.RawInline(FORMAT == 'beamer' and 'latex' or FORMAT, text)
end

local function between(opening, inlines, closing)
  return List { raw(opening) } .. List(inlines) .. List { raw(closing) }
end

-- Each paragraph of pictures is a row. A panel's share of the line is its width in percent, or else an equal one.
local function rows_of(blocks, columns)
  local rows, count, total = List(), 0, 0
  for _, block in ipairs(blocks) do
    if not columns or #rows == 0 then rows:insert(List()) end
    local pictures = block.t == 'Figure' and pandoc.Div(block.content) or block
    pictures:walk { Image = function(image)
      if columns and #rows[#rows] == columns then rows:insert(List()) end
      rows[#rows]:insert { image = image, caption = List(image.caption) }
      total = total + 1
    end }
  end
  local fitted = List()
  for _, row in ipairs(rows) do
    local left = 0
    for _, panel in ipairs(row) do
      local image = panel.image
      local percent = tonumber((image.attributes.width or ''):match('^([%d.]+)%%$') or '')
      panel.share = math.min(percent or 100 / #row - GAP, 100 - GAP)
      if panel.share > left + GAP then
        fitted:insert(List())
        left = 100
      end
      left = left - panel.share
      fitted[#fitted]:insert(panel)
      count = count + 1
      local letter = pandoc.Span(('(%c) '):format(96 + count), pandoc.Attr('', { 'rev-generated' }))
      if total > 1 and (#panel.caption > 0 or image.identifier ~= '') then panel.caption:insert(1, letter) end
      -- Word takes a percentage of the page, and the others of the panel.
      if percent or not (image.attributes.width or image.attributes.height) then
        image.attributes.width = (FORMAT == 'docx' and panel.share or 100) .. '%'
      end
      image.title = image.title:gsub('^fig:', '')
      image.caption = pandoc.utils.stringify(image.caption)
    end
  end
  return fitted
end

local function styled(style, inlines)
  return pandoc.Div({ pandoc.Para(inlines) }, pandoc.Attr('', {}, { ['custom-style'] = style }))
end

local function in_cells(row, opening, middle, closing)
  local inlines = List()
  for _, panel in ipairs(row) do
    inlines:extend(between(opening(panel.share), List { panel.image, raw(middle) } .. panel.caption, closing))
  end
  return inlines
end

local FORMATS = {}

-- A table without rules for each row. Its widths are in fiftieths of a percent, and those of its grid in twips.
function FORMATS.docx(rows, caption)
  local blocks = List()
  local function xml(text) blocks:insert(pandoc.RawBlock('openxml', text)) end
  for _, row in ipairs(rows) do
    local total = 0
    for _, panel in ipairs(row) do total = total + panel.share end
    local function width(panel, whole) return math.floor(panel.share / total * whole) end
    local grid = table.concat(row:map(function(panel) return ('<w:gridCol w:w="%d"/>'):format(width(panel, 9000)) end))
    local margins = '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>'
    xml('<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/>' .. margins .. '</w:tblPr><w:tblGrid>' .. grid .. '</w:tblGrid>')
    xml('<w:tr><w:trPr><w:cantSplit/></w:trPr>')
    for _, panel in ipairs(row) do
      xml(('<w:tc><w:tcPr><w:tcW w:w="%d" w:type="pct"/></w:tcPr>'):format(width(panel, 5000)))
      blocks:insert(styled('Captioned Figure', { panel.image }))
      if #panel.caption > 0 then blocks:insert(styled('Captioned Figure', panel.caption)) end
      xml('</w:tc>')
    end
    xml('</w:tr></w:tbl>')
  end
  return blocks .. List { styled('Image Caption', caption) }
end

-- latex.lua numbers the div as it does any figure.
function FORMATS.latex(rows, caption)
  local function opening(share) return ('\\begin{minipage}[t]{%.3f\\linewidth}\\centering\\vspace{0pt}'):format(share / 100) end
  local blocks = rows:map(function(row) return pandoc.Para(between('\\hfil', in_cells(row, opening, '\\par\\small ', '\\end{minipage}\\hfil'), '\\medskip')) end)
  blocks:insert(1, pandoc.RawBlock('latex', '\\begin{figure}\\setlength\\parindent{0pt}'))
  -- A float loses its footnotes, unless a minipage holds them, and the list of figures can have none.
  local has_note = false
  local short = pandoc.Inlines(caption):walk {
    Note = function() has_note = true return {} end,
    Span = function(span) return span.classes:includes('rev-caption') and {} or nil end,
  }
  local set = has_note and between('\\begin{minipage}{\\linewidth}\\caption[{', short, '}]') .. between('{', caption, '}\\end{minipage}')
    or between('\\caption{', caption, '}')
  blocks:insert(pandoc.Para(set .. List { raw('\\end{figure}') }))
  return pandoc.Div(blocks, pandoc.Attr('', { 'rev-figure' }))
end
FORMATS.beamer = FORMATS.latex

function FORMATS.typst(rows, caption)
  local inlines = List()
  for _, row in ipairs(rows) do
    local columns = table.concat(row:map(function(panel) return ('%.1f%%,'):format(panel.share) end))
    local cells = in_cells(row, function() return '[' end, '#parbreak()#text(size: 0.9em)[#none;', ']],')
    inlines:extend(between('#grid(columns: (' .. columns .. '), column-gutter: 1%, ', cells, ');'))
  end
  return pandoc.Para(between('#figure(kind: image, [', inlines, '], ') .. between('caption: [#none;', caption, ']);'))
end

function FORMATS.html(rows, caption)
  local function opening(share) return ('<figure style="width: %.1f%%">'):format(share) end
  local inlines = List()
  for _, row in ipairs(rows) do
    inlines:extend(between('<div class="panels">', in_cells(row, opening, '<figcaption>', '</figcaption></figure>'), '</div>'))
  end
  return pandoc.Plain(between('<figure>', inlines .. between('<figcaption>', caption, '</figcaption>'), '</figure>'))
end

local function is_figure(block)
  return block and block.t == 'Div' and block.classes:includes('rev-panels')
end

-- Word would join the panels' table to one right above it.
local function set_apart(blocks)
  for index = #blocks, 2, -1 do
    if is_figure(blocks[index]) and blocks[index - 1].t == 'Table' then blocks:insert(index, pandoc.RawBlock('openxml', '<w:p/>')) end
  end
  return blocks
end

local function set_figure(div)
  if not is_figure(div) then return nil end
  local caption = div.content:remove().content
  return FORMATS[FORMAT](rows_of(div.content, tonumber(div.attributes['layout-ncol'] or '')), caption)
end

return { { Blocks = FORMAT == 'docx' and set_apart or nil }, { Div = set_figure } }
