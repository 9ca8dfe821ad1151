-- Points an image at the copy that the engine is to read, if one was made.
local function staged(image)
  local name = image.src:gsub('%%(%x%x)', function(hex) return string.char(tonumber(hex, 16)) end)
  image.src = REV.images[name] or image.src
  return image
end
