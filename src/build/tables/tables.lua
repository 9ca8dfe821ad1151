-- Applies `tables` from rev.yaml, and keeps any table inside the margins. Follows breaks.lua.
--
-- Only the engine knows how wide text is. So each column is handed over as "probes", which it must hold
-- on one line, and a share of the room that is left. tables.tex and tables.typ measure and divide.

-- In characters. A table this narrow fits any page without wrapping.
local NARROW_TABLE = 50
-- Wrapping a cell this short looks worse than giving it room.
local SHORT_CELL = 12
-- A longer word, such as a URL, is not worth shrinking the table for.
local LONG_WORD = 20
-- Of a column's longest words, since the one with most letters is not always the widest.
local WORDS_MEASURED = 3
-- A shorter name under `align`, such as "N", occurs inside too many other headers.
local SHORTEST_PART = 3

local function length_of(inlines)
  return pandoc.text.len(pandoc.utils.stringify(pandoc.Span(inlines)))
end

-- The lines of a cell, without what must occur only once in a document.
local function lines_of(cell)
  local lines = pandoc.List()
  local function collect(block)
    lines:insert(pandoc.List())
    for _, inline in ipairs(block.content) do
      if inline.t == 'LineBreak' then lines:insert(pandoc.List()) else lines[#lines]:insert(inline) end
    end
  end
  local copy = pandoc.walk_block(pandoc.Div(cell.contents), {
    Note = function() return pandoc.Superscript('00') end,
    Span = function(span) return span.content end,
    Link = function(link) return link.content end,
    SoftBreak = function() return pandoc.Space() end,
  })
  pandoc.walk_block(copy, { Plain = collect, Para = collect })
  return lines
end

local function longest_words(lines)
  local words = pandoc.List()
  local function whole(inline)
    if length_of { inline } <= 2 * LONG_WORD then words:insert { inline } end
  end
  for _, line in ipairs(lines) do
    pandoc.walk_inline(pandoc.Span(line), {
      -- Bold is the widest that the word can be.
      Str = function(word) words:insert { pandoc.Strong(pandoc.text.sub(word.text, 1, LONG_WORD)) } end,
      Math = whole,
      Code = whole,
    })
  end
  local ranked = words:map(function(word) return { word = word, length = length_of(word) } end)
  table.sort(ranked, function(a, b) return a.length > b.length end)
  return pandoc.List { table.unpack(ranked, 1, math.min(#ranked, WORDS_MEASURED)) }
    :map(function(entry) return entry.word end)
end

local function longest(lines)
  local most = 0
  for _, line in ipairs(lines) do most = math.max(most, length_of(line)) end
  return most
end

local function columns_of(tbl)
  local columns = pandoc.List()
  for index, spec in ipairs(tbl.colspecs) do
    columns[index] = { align = spec[1], width = spec[2], lines = pandoc.List() }
  end
  local function gather(cell, index) columns[index].lines:extend(lines_of(cell)) end
  each_cell(header_rows(tbl), gather)
  each_cell(body_rows(tbl), gather)
  return columns
end

local function holds(element, kind)
  local found = false
  element:walk { [kind] = function() found = true end }
  return found
end

-- Pandoc takes widths from the dashes in the source, whatever the cells come to hold.
local function may_overflow(tbl)
  if holds(tbl, 'Image') or holds(tbl, 'CodeBlock') then return false end
  local characters = 0
  for _, column in ipairs(columns_of(tbl)) do
    if column.width and longest(longest_words(column.lines)) + 2 > column.width * LINE then return true end
    if not column.width then characters = characters + longest(column.lines) + 2 end
  end
  return characters > LINE
end

local function plan_columns(tbl, nowrap)
  local columns, characters, wanted = columns_of(tbl), 0, 0
  for _, column in ipairs(columns) do characters = characters + longest(column.lines) end
  for index, column in ipairs(columns) do
    local whole = nowrap[index] or characters <= NARROW_TABLE
    column.probes = column.lines:filter(function(line)
      -- An image shrinks to its column, so it has no width of its own.
      return (whole or length_of(line) <= SHORT_CELL) and not holds(pandoc.Span(line), 'Image')
    end)
    column.wants = 0
    if #column.probes < #column.lines then
      column.probes:extend(longest_words(column.lines))
      -- The root keeps one wordy column from starving the others.
      column.wants = math.sqrt(math.max(1, longest(column.lines) - longest(column.probes)))
    end
    wanted = wanted + column.wants
  end
  for _, column in ipairs(columns) do
    column.share = ('%.4f'):format(wanted > 0 and column.wants / wanted or 0)
  end
  return columns
end

local LATEX_ALIGNMENT = { AlignRight = '\\raggedleft', AlignCenter = '\\centering' }
local SYNTAX = {
  latex = {
    small = { '\\begingroup\\small', '\\endgroup' },
    column = function(share) return ('\\revcolumn{%s}{'):format(share), '}%\n' end,
    probe = { '\\hbox{', '}' },
    fit = function(columns)
      local spec = columns:map(function(column, index)
        local align = LATEX_ALIGNMENT[column.align] or '\\raggedright'
        return ('>{%s\\arraybackslash}p{\\revwidth{%d}}'):format(align, index)
      end)
      return '\\begingroup\\revfit{%\n', '}{@{}' .. table.concat(spec) .. '@{}}', '\\endgroup'
    end,
  },
  typst = {
    small = { '#[#show table: set text(size: 0.9em)', ']' },
    column = function(share) return ('(share: %s, probes: ('):format(share), ')),\n' end,
    probe = { '[#none;', '],' },
    fit = function() return '#rev-fit((\n', '))[', ']' end,
  },
}

local function fitted(tbl, nowrap, format)
  local syntax, columns = SYNTAX[format], plan_columns(tbl, nowrap)
  local opening, middle, closing = syntax.fit(columns)
  local call = pandoc.List()
  local function raw(text) call:insert(pandoc.RawInline(format, text)) end
  raw(opening)
  for _, column in ipairs(columns) do
    local before, after = syntax.column(column.share)
    raw(before)
    for _, probe in ipairs(column.probes) do
      raw(syntax.probe[1])
      call:extend(probe)
      raw(syntax.probe[2])
    end
    raw(after)
  end
  raw(middle)
  tbl.colspecs = columns:map(function(column) return { column.align } end)
  return pandoc.List { pandoc.Plain(call), tbl, pandoc.RawBlock(format, closing) }
end

local ALIGNMENTS = { left = 'AlignLeft', center = 'AlignCenter', right = 'AlignRight' }

local function alignment_of(header)
  for _, whole in ipairs { true, false } do
    for _, rule in ipairs(REV.align) do
      local may_match = whole or pandoc.text.len(rule.name) >= SHORTEST_PART
      if may_match and names_header(rule.name, header, whole) then return ALIGNMENTS[rule.side] end
    end
  end
end

local function apply_settings(tbl)
  local nowrap, specs = {}, tbl.colspecs
  for index, header in pairs(headers_of(tbl)) do
    specs[index][1] = alignment_of(header) or specs[index][1]
    for _, name in ipairs(REV.nowrap) do
      nowrap[index] = nowrap[index] or names_header(name, header) or nil
    end
  end
  tbl.colspecs = specs
  each_cell(body_rows(tbl), function(cell, index)
    if nowrap[index] then write_distributions(cell) end
  end)
  local blocks = (next(nowrap) or may_overflow(tbl)) and fitted(tbl, nowrap, FORMAT) or pandoc.List { tbl }
  if REV.small then
    blocks:insert(1, pandoc.RawBlock(FORMAT, SYNTAX[FORMAT].small[1]))
    blocks:insert(pandoc.RawBlock(FORMAT, SYNTAX[FORMAT].small[2]))
  end
  return blocks
end

return { { Pandoc = ask_for_room }, { Table = apply_settings } }
