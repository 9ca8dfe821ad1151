-- LaTeX breaks a table after any row, and between a heading and its table. So each table asks for room first,
-- with \revroom of pdf/fit.tex: for all of a short table, or for the first rows of a long one. Follows cells.lua.

-- In lines. A longer table would leave too much of the page before it empty.
local SHORT_TABLE = 12
local FIRST_ROWS = 3
local RULES_AND_GAPS = 2
local HEADING = 2
local NOTE = 2

local function lines_in(blocks)
  return math.ceil(pandoc.text.len(pandoc.utils.stringify(pandoc.Div(blocks))) / LINE)
end

local function lines_of_row(row)
  local blocks = pandoc.List()
  for _, cell in ipairs(row.cells) do blocks:extend(cell.contents) end
  -- Cells wrap before the row is full, since each has only its own column.
  return math.max(1, lines_in(blocks .. blocks))
end

local function lines_wanted(tbl)
  local lines = 0
  for _, row in ipairs(pandoc.List(tbl.head.rows) .. body_rows(tbl)) do
    lines = lines + lines_of_row(row)
    if lines > SHORT_TABLE then break end
  end
  return lines_in(tbl.caption.long) + RULES_AND_GAPS + (lines > SHORT_TABLE and FIRST_ROWS or lines)
end

-- A heading, or the command that numbers a heading or a caption.
local function leads_in(block)
  return block.t == 'Header' or block.t == 'RawBlock' and block.text:gsub('^\\begingroup', ''):match('^\\rev')
end

local function ask_for_room(document)
  if not REV.asksForRoom then return nil end
  local blocks = pandoc.List()
  for index, block in ipairs(document.blocks) do
    if block.t == 'Table' then
      local at, lines = #blocks + 1, lines_wanted(block)
      local following = document.blocks[index + 1]
      if following and following.t == 'RawBlock' and following.text:find('revtablenote') then lines = lines + NOTE end
      while at > 1 and leads_in(blocks[at - 1]) do
        at = at - 1
        if blocks[at].t == 'Header' then lines = lines + HEADING end
      end
      blocks:insert(at, pandoc.RawBlock('latex', ('\\revroom{%d}'):format(lines)))
    end
    blocks:insert(block)
  end
  return pandoc.Pandoc(blocks, document.meta)
end
