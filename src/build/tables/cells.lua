-- Chooses a table's columns by their headers, and writes distributions as math.

-- In characters: a little less than a line of text holds.
local LINE = REV.line

local function body_rows(tbl)
  local rows = pandoc.List()
  for _, body in ipairs(tbl.bodies) do
    rows:extend(body.head)
    rows:extend(body.body)
  end
  rows:extend(tbl.foot.rows)
  return rows
end

-- Calls visit(cell, column, row) for each cell, with the first column and row that it lies in.
local function each_cell(rows, visit)
  local taken_until = {}
  for number, row in ipairs(rows) do
    local column = 1
    for _, cell in ipairs(row.cells) do
      while (taken_until[column] or 0) >= number do column = column + 1 end
      visit(cell, column, number)
      for covered = column, column + cell.col_span - 1 do
        taken_until[covered] = number + cell.row_span - 1
      end
      column = column + cell.col_span
    end
  end
end

local function folded(text)
  return (pandoc.text.lower(text):gsub('\u{A0}', ' '):gsub('%s+', ' '))
end

-- Without markup, but with math between its dollar signs.
local function comparable(blocks)
  local function as_written(element)
    return pandoc.Str(element.t == 'Math' and '$' .. element.text .. '$' or element.text)
  end
  local plain = pandoc.walk_block(pandoc.Div(blocks), { Math = as_written, RawInline = as_written })
  return folded(pandoc.utils.stringify(plain))
end

local function headers_of(tbl)
  local headers = {}
  each_cell(tbl.head.rows, function(cell, column)
    if cell.col_span > 1 then return end
    headers[column] = (headers[column] and headers[column] .. ' ' or '') .. comparable(cell.contents)
  end)
  return headers
end

-- A name in rev.yaml may be written as the header shows or with its Markdown.
local function names_header(name, header, whole)
  for _, form in ipairs { folded(name), comparable(pandoc.read(name).blocks) } do
    if form ~= '' and (form == header or not whole and header:find(form, 1, true)) then return true end
  end
  return false
end

local DISTRIBUTIONS = {
  ['normal'] = '\\mathcal{N}',
  ['half-normal'] = '\\text{Half-Normal}',
  ['gamma'] = '\\text{Gamma}',
  ['exponential'] = '\\text{Exp}',
}

local function distribution_math(name, arguments)
  local written = arguments:gsub('[%%#&]', '\\%0'):gsub('\u{2212}', '-')
  if name:lower() == 'student-t' then
    local freedom, rest = written:match('^%s*([^,]-)%s*,%s*(.+)$')
    return freedom and ('t_{%s}(%s)'):format(freedom, rest)
  end
  local symbol = DISTRIBUTIONS[name:lower()]
  return symbol and ('%s(%s)'):format(symbol, written)
end

local function text_with_math(text)
  local inlines, done = pandoc.List(), 1
  for start, name, group, after in text:gmatch('()([%a][%w%-]*) ?(%b())()') do
    local arguments = group:sub(2, -2)
    local math = not arguments:find('[\\{}$^_~]') and distribution_math(name, arguments)
    if math then
      inlines:extend(pandoc.Inlines(text:sub(done, start - 1)))
      inlines:insert(pandoc.Math('InlineMath', math))
      done = after
    end
  end
  inlines:extend(pandoc.Inlines(text:sub(done)))
  return inlines
end

-- Words and spaces are read together, because "Normal(0, 1)" is three inlines.
local function inlines_with_math(inlines)
  local result, text = pandoc.List(), ''
  for _, inline in ipairs(inlines) do
    if inline.t == 'Str' or inline.t == 'Space' or inline.t == 'SoftBreak' then
      text = text .. (inline.text or ' ')
    else
      result:extend(text_with_math(text))
      result:insert(inline)
      text = ''
    end
  end
  return result .. text_with_math(text)
end

local function write_distributions(cell)
  local is_typeset = false
  local function found(element)
    is_typeset = is_typeset or element.t == 'Math' or element.format == 'tex'
  end
  local content = pandoc.Div(cell.contents)
  pandoc.walk_block(content, { Math = found, RawInline = found })
  if not is_typeset then
    cell.contents = pandoc.walk_block(content, { Inlines = inlines_with_math }).content
  end
end
