-- Points an image at the copy that the engine is to read, if one was made.
local function staged(image)
  local name = image.src:gsub('%%(%x%x)', function(hex) return string.char(tonumber(hex, 16)) end)
  image.src = REV.images[name] or image.src
  local depth = (image.attributes.lower or ''):match('^%d*%.?%d+pt$')
  if not depth then return image end
  -- The picture of an equation reaches below the line.
  local format = FORMAT == 'typst' and 'typst' or 'latex'
  local around = ({ latex = { '\\raisebox{-%s}{', '}' }, typst = { '#box(baseline: %s)[', '];' } })[format]
  return { pandoc.RawInline(format, around[1]:format(depth)), image, pandoc.RawInline(format, around[2]) }
end
