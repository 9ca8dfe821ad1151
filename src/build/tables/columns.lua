-- What each column of a table needs. Follows cells.lua.
--
-- Only the engine knows how wide text is. So each column is handed over as "probes", which it must hold
-- on one line, and a share of the room that is left. tables.tex and tables.typ measure and divide.

-- In characters. A table this narrow fits any page without wrapping.
local NARROW_TABLE = 50
-- Wrapping a cell this short looks worse than giving it room.
local SHORT_CELL = 12
-- A longer word, such as a URL or a sequence, is not worth shrinking the table for, and may break.
local LONG_WORD = 30
-- Of a column's longest words, since the one with most letters is not always the widest.
local WORDS_MEASURED = 4

local function text_of(inlines)
  return pandoc.utils.stringify(pandoc.Span(inlines))
end

-- In characters of average width. Capitals and signs are half as wide again, and Chinese ones twice as wide.
local function length_of(inlines)
  local text = text_of(inlines)
  local _, broad = text:gsub('[A-Zmw%%+=<>&@\226]', '')
  local _, square = text:gsub('[\227-\237]', '')
  return pandoc.text.len(text) + broad / 2 + square
end

local function is_long(word)
  return pandoc.text.len(word.text) > LONG_WORD
end

local function holds(element, kind)
  local found = false
  element:walk { [kind] = function() found = true end }
  return found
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

-- What stands between two spaces is one word, whatever its markup. Inside of markup each word is taken by itself.
local function words_of(line)
  local words, run = pandoc.List(), pandoc.List()
  local function start_of(word) return pandoc.text.sub(word.text, 1, is_long(word) and SHORT_CELL or LONG_WORD) end
  local function finish()
    local text = text_of(run)
    if not text:find('[ \227-\237]') and pandoc.text.len(text) <= LONG_WORD then
      if text ~= '' and not holds(pandoc.Span(run), 'Image') then words:insert(run) end
    else
      pandoc.Span(run):walk {
        -- Bold is the widest that the word can be. Chinese may break after any character.
        Str = function(word)
          words:insert { pandoc.Strong(word.text:match('^[\227-\237]..') or start_of(word)) }
        end,
        Code = function(code) words:insert { pandoc.Code(start_of(code)) } end,
        Math = function(math) if #math.text <= 2 * LONG_WORD then words:insert { math } end end,
      }
    end
    run = pandoc.List()
  end
  for _, inline in ipairs(line) do
    if inline.t == 'Space' then finish() else run:insert(inline) end
  end
  finish()
  return words
end

local function longest_words(lines)
  local ranked = pandoc.List()
  for _, line in ipairs(lines) do
    for _, word in ipairs(words_of(line)) do ranked:insert { word = word, length = length_of(word) } end
  end
  table.sort(ranked, function(a, b) return a.length > b.length end)
  return pandoc.List { table.unpack(ranked, 1, math.min(#ranked, WORDS_MEASURED)) }
    :map(function(entry) return entry.word end)
end

local function longest(lines)
  local most = 0
  for _, line in ipairs(lines) do most = math.max(most, length_of(line)) end
  return most
end

-- A cell that spans columns is in the `spans` of each.
local function columns_of(tbl)
  local columns = pandoc.List()
  for index, spec in ipairs(tbl.colspecs) do
    columns[index] = { align = spec[1], width = spec[2], lines = pandoc.List(), spans = pandoc.List() }
  end
  local function gather(cell, index)
    local lines = lines_of(cell)
    columns.has_spans = columns.has_spans or cell.col_span > 1 or cell.row_span > 1
    if cell.col_span == 1 then return columns[index].lines:extend(lines) end
    for covered = index, index + cell.col_span - 1 do
      columns[covered].spans:insert { lines = lines, count = cell.col_span }
    end
  end
  each_cell(tbl.head.rows, gather)
  each_cell(body_rows(tbl), gather)
  return columns
end

local function has_long_word(tbl)
  local found = false
  local function check(word) found = found or is_long(word) end
  for _, row in ipairs(body_rows(tbl)) do
    for _, cell in ipairs(row.cells) do pandoc.Div(cell.contents):walk { Str = check, Code = check } end
  end
  return found
end

-- Pandoc takes widths from the dashes in the source, whatever the cells come to hold, and wraps no cell that spans.
local function may_overflow(tbl)
  local columns, characters = columns_of(tbl), 0
  if columns.has_spans then return true end
  if holds(tbl, 'Image') or holds(tbl, 'CodeBlock') then return false end
  for _, column in ipairs(columns) do
    if column.width and longest(longest_words(column.lines)) + 2 > column.width * LINE then return true end
    if not column.width then characters = characters + longest(column.lines) + 2 end
  end
  return characters > LINE or columns[1].width and has_long_word(tbl)
end

-- Gives each column its `probes` and its `share`, and the `parts` that it must hold of the cells that span it.
local function plan_columns(tbl, nowrap)
  local columns, characters, cramped, wanted = columns_of(tbl), 0, 0, 0
  for _, column in ipairs(columns) do
    characters = characters + longest(column.lines)
    cramped = cramped + math.max(math.min(longest(column.lines), SHORT_CELL), longest(longest_words(column.lines))) + 2
  end
  -- Wrapping even a short cell is better than small type.
  local short = cramped <= LINE and SHORT_CELL or 0
  for index, column in ipairs(columns) do
    local whole = nowrap[index] or characters <= math.min(NARROW_TABLE, LINE - 2 * #columns)
    column.probes = column.lines:filter(function(line)
      -- An image shrinks to its column, so it has no width of its own.
      local is_kept = whole or length_of(line) <= short or #words_of(line) == 1 and length_of(line) <= SHORT_CELL
      return is_kept and not holds(pandoc.Span(line), 'Image')
    end)
    column.wants, column.parts = 0, pandoc.List()
    if #column.probes < #column.lines then
      column.probes:extend(longest_words(column.lines))
      -- The root keeps one wordy column from starving the others.
      column.wants = math.sqrt(math.max(1, longest(column.lines) - longest(column.probes)))
    end
    for _, span in ipairs(column.spans) do
      local is_short = longest(span.lines) <= short * span.count
      for _, probe in ipairs(is_short and span.lines or longest_words(span.lines)) do
        column.parts:insert { probe = probe, count = span.count }
      end
      if not is_short then column.wants = math.max(column.wants, 1) end
    end
    wanted = wanted + column.wants
  end
  for _, column in ipairs(columns) do
    column.share = ('%.4f'):format(wanted > 0 and column.wants / wanted or 0)
  end
  return columns
end
