-- Makes real spans and header rows of the signs that layout/index.ts put for `<<`, `^^` and `===`.

local function sign_of(cell)
  local block = cell and #cell.contents == 1 and cell.contents[1]
  local word = block and block.t == 'Plain' and #block.content == 1 and block.content[1]
  local text = word and word.t == 'Str' and word.text
  return (text == REV.left or text == REV.up or text == REV.headerEnd) and text or nil
end

local function has_sign(row, sign)
  return row.cells:find_if(function(cell) return sign_of(cell) == sign end) ~= nil
end

local function is_empty(row)
  return not row.cells:find_if(function(cell) return #cell.contents > 0 and not sign_of(cell) end)
end

-- True when the row goes on with the cell that starts above it, in all of that cell's columns.
local function continues(row, column, width)
  if not row or sign_of(row.cells[column]) ~= REV.up then return false end
  for covered = column + 1, column + width - 1 do
    if not sign_of(row.cells[covered]) then return false end
  end
  return true
end

-- Only a rectangle can be one cell. A sign outside of any is an empty cell.
local function joined(rows, is_head)
  local covered_until, result = {}, pandoc.List()
  for number, row in ipairs(rows) do
    local cells = pandoc.List()
    local function is_free(column) return (covered_until[column] or 0) < number end
    for column, cell in ipairs(row.cells) do
      if is_free(column) then
        local width, height = 1, 1
        while is_free(column + width) and sign_of(row.cells[column + width]) == REV.left do width = width + 1 end
        while continues(rows[number + height], column, width) do height = height + 1 end
        for covered = column, column + width - 1 do covered_until[covered] = number + height - 1 end
        local alignment = width > 1 and (is_head and 'AlignCenter' or column == 1 and 'AlignLeft') or cell.alignment
        cells:insert(pandoc.Cell(sign_of(cell) and {} or cell.contents, alignment, height, width))
      end
    end
    result:insert(pandoc.Row(cells))
  end
  return result
end

function Table(tbl)
  local body = tbl.bodies[1]
  local rows = pandoc.List(tbl.head.rows) .. (body and body.body or {})
  if not rows:find_if(function(row) return row.cells:find_if(sign_of) end) then return nil end
  local _, header_end = rows:find_if(function(row) return has_sign(row, REV.headerEnd) end)
  if header_end then rows:remove(header_end) end
  local count = header_end and header_end - 1 or #tbl.head.rows
  while rows[count + 1] and has_sign(rows[count + 1], REV.up) do count = count + 1 end
  local head, rest = pandoc.List(), pandoc.List()
  for number, row in ipairs(rows) do
    if number > count then rest:insert(row) elseif not is_empty(row) then head:insert(row) end
  end
  tbl.head = pandoc.TableHead(joined(head, true))
  if body then
    body.body = joined(rest, false)
    tbl.bodies = { body }
  end
  return tbl
end
