-- Prints the raw code that the writer is about to drop, for raw-code.ts. It runs after every other filter.

local function report(raw)
  if REV.accepted[raw.format] or raw.text == '<!---->' then return nil end
  local hex = raw.text:gsub('.', function(byte) return ('%02x'):format(byte:byte()) end)
  io.stderr:write(REV.prefix, raw.format, ' ', hex, '\n')
end

return { { RawInline = report, RawBlock = report } }
