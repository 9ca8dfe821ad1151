-- Applies `tables` from rev.yaml, and keeps any table inside the margins. Follows columns.lua and breaks.lua.

-- A shorter name under `align`, such as "N", occurs inside too many other headers.
local SHORTEST_PART = 3
-- By these a warning finds its table in the source.
local ROWS_QUOTED = 3
local LONGEST_QUOTE = 300

local function raw(text)
  return pandoc.RawInline(FORMAT, text)
end

local function latex_alignment(alignment)
  return ({ AlignRight = '\\raggedleft', AlignCenter = '\\centering' })[alignment] or '\\raggedright'
end

-- For pandoc the columns have no widths, so it would put each line of a cell into a box that cannot wrap.
local function as_one_paragraph(blocks)
  if blocks:find_if(function(block) return block.t ~= 'Plain' and block.t ~= 'Para' end) then return blocks end
  local inlines = pandoc.utils.blocks_to_inlines(blocks, { pandoc.LineBreak() })
  return pandoc.Blocks { pandoc.Plain(inlines):walk { LineBreak = function() return raw('\\leavevmode\\newline{}') end } }
end

local function enclosed(opening, blocks, closing)
  if #blocks == 1 and blocks[1].t == 'Plain' then
    return { pandoc.Plain(pandoc.Inlines { raw(opening) } .. blocks[1].content .. pandoc.Inlines { raw(closing) }) }
  end
  return pandoc.Blocks { pandoc.RawBlock(FORMAT, opening) } .. blocks .. pandoc.Blocks { pandoc.RawBlock(FORMAT, closing) }
end

local function heads_columns(cell, number, rows)
  return cell.col_span > 1 and #cell.contents > 0 and number + cell.row_span <= #rows
end

-- \multirow prints over the rows below when its text is taller than they are. No rule runs between rows, so the
-- text in one of them and nothing in the others looks the same. A heading stands in the lowest.
local function latex_rows(rows, columns, is_head)
  local grid = rows:map(function() return {} end)
  each_cell(rows, function(cell, column, number)
    local last = math.min(number + cell.row_span - 1, #rows)
    for covered = number, last do
      local contents = covered == (is_head and last or number) and as_one_paragraph(cell.contents) or {}
      if cell.col_span > 1 then
        local alignment = latex_alignment(cell.alignment ~= 'AlignDefault' and cell.alignment or columns[column].align)
        local rule = is_head and covered == last and heads_columns(cell, number, rows) and '\\revspanrule' or ''
        local opening = ('\\revspan{%d}{%d}{%s '):format(column, column + cell.col_span - 1, alignment)
        contents = enclosed(opening, #contents > 0 and contents or pandoc.Blocks { pandoc.Plain {} }, '\\strut' .. rule .. '}')
      end
      grid[covered][column] = pandoc.Cell(contents, cell.col_span > 1 and cell.alignment or 'AlignDefault', 1, cell.col_span)
    end
  end)
  return grid:map(function(cells)
    local row = pandoc.List()
    for column = 1, #columns do row[#row + 1] = cells[column] end
    return pandoc.Row(row)
  end)
end

local function typst_rows(rows, _, is_head)
  each_cell(is_head and rows or {}, function(cell, _, number)
    if heads_columns(cell, number, rows) then cell.contents = enclosed('#rev-spanner[#none;', cell.contents, ']') end
  end)
  return rows
end

local SYNTAX = {
  latex = {
    small = { '\\begingroup\\small', '\\endgroup' },
    column = function(share) return ('\\revcolumn{%s}{'):format(share), '}%\n' end,
    probe = { '\\hbox{', '}' },
    part = { '\\revpart{%d}{', '}' },
    may_break = '\\allowbreak{}',
    rows = latex_rows,
    fit = function(columns, quote)
      local spec = columns:map(function(column, index)
        return ('>{%s\\arraybackslash}p{\\revwidth{%d}}'):format(latex_alignment(column.align), index)
      end)
      local name = REV.isCompiled and '\\def\\revquote{' .. quote .. '}' or ''
      return '\\begingroup' .. name .. '\\revfit{%\n', '}{@{}' .. table.concat(spec) .. '@{}}', '\\endgroup'
    end,
  },
  typst = {
    small = { '#[#show table: set text(size: 0.9em)', ']' },
    column = function(share) return ('(share: %s, probes: ('):format(share), ')),\n' end,
    probe = { '[#none;', '],' },
    part = { 'rev-part(%d)[#none;', '],' },
    may_break = '#sym.zws;',
    rows = typst_rows,
    fit = function(_, quote) return '#rev-fit("' .. quote .. '", (\n', '))[', ']' end,
  },
}

local function quote_of(tbl)
  local words = pandoc.List()
  each_cell(pandoc.List(tbl.head.rows) .. body_rows(tbl), function(cell, _, number)
    if number <= ROWS_QUOTED then words:insert(pandoc.utils.stringify(pandoc.Div(cell.contents))) end
  end)
  return (table.concat(words, ' '):sub(1, LONGEST_QUOTE):gsub('.', function(byte) return ('%02x'):format(byte:byte()) end))
end

local function let_long_words_break(tbl, nowrap)
  local function in_pieces(word)
    if not is_long(word) then return nil end
    local pieces = pandoc.List()
    for start = 1, pandoc.text.len(word.text), SHORT_CELL // 2 do
      if start > 1 then pieces:insert(raw(SYNTAX[FORMAT].may_break)) end
      pieces:insert(pandoc[word.t](pandoc.text.sub(word.text, start, start + SHORT_CELL // 2 - 1)))
    end
    return pieces
  end
  each_cell(body_rows(tbl), function(cell, column)
    if not nowrap[column] then cell.contents = cell.contents:walk { Str = in_pieces, Code = in_pieces } end
  end)
end

local function fitted(tbl, nowrap)
  local syntax, columns = SYNTAX[FORMAT], plan_columns(tbl, nowrap)
  local opening, middle, closing = syntax.fit(columns, quote_of(tbl))
  local call = pandoc.List { raw(opening) }
  local function add(before, probe, after)
    call:insert(raw(before))
    call:extend(probe)
    call:insert(raw(after))
  end
  for _, column in ipairs(columns) do
    local before, after = syntax.column(column.share)
    call:insert(raw(before))
    for _, probe in ipairs(column.probes) do add(syntax.probe[1], probe, syntax.probe[2]) end
    for _, part in ipairs(column.parts) do add(syntax.part[1]:format(part.count), part.probe, syntax.part[2]) end
    call:insert(raw(after))
  end
  call:insert(raw(middle))
  let_long_words_break(tbl, nowrap)
  tbl.head.rows = syntax.rows(tbl.head.rows, columns, true)
  for _, body in ipairs(tbl.bodies) do body.body = syntax.rows(body.body, columns) end
  tbl.foot.rows = syntax.rows(tbl.foot.rows, columns)
  tbl.colspecs = columns:map(function(column) return { column.align } end)
  return pandoc.List { pandoc.Plain(call), tbl, pandoc.RawBlock(FORMAT, closing) }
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
    if nowrap[index] and cell.col_span == 1 then write_distributions(cell) end
  end)
  local blocks = (next(nowrap) or may_overflow(tbl)) and fitted(tbl, nowrap) or pandoc.List { tbl }
  if REV.small then
    blocks:insert(1, pandoc.RawBlock(FORMAT, SYNTAX[FORMAT].small[1]))
    blocks:insert(pandoc.RawBlock(FORMAT, SYNTAX[FORMAT].small[2]))
  end
  return blocks
end

return { { Pandoc = ask_for_room }, { Table = apply_settings } }
