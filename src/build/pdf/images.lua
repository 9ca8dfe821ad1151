-- The copy that the engine is to read in place of an image, if one was made.
local function staged_name(source)
  return REV.images[(source:gsub('%%(%x%x)', function(hex) return string.char(tonumber(hex, 16)) end))]
end
