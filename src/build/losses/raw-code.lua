-- Prints the raw code that the writer is about to drop, for raw-code.ts. It runs after every other filter.

local function report(raw)
  if REV.accepted[raw.format] or raw.text == '<!---->' then return nil end
  local hex = raw.text:gsub('.', function(byte) return ('%02x'):format(byte:byte()) end)
  io.stderr:write(REV.prefix, raw.format, ' ', hex, '\n')
end

local function shows_nothing(inline)
  return inline.t == 'Space' or inline.t == 'SoftBreak' or (inline.t == 'RawInline' and not REV.accepted[inline.format])
end

-- In Word, a paragraph of dropped code would be an empty line.
local function without_empty(paragraph)
  return not paragraph.content:find_if(function(inline) return not shows_nothing(inline) end) and {} or nil
end

return { { RawInline = report, RawBlock = report, Para = REV.hasBareCommands and without_empty or nil } }
