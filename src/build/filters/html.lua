-- Shows section numbers, and turns what numbers.lua and the title block left into plain classes.

local OURS = { 'rev-label', 'rev-kind', 'rev-number' }

local function without_ours(element)
  for _, name in ipairs(OURS) do
    if element.attributes[name] then element.attributes[name] = nil end
  end
  return element
end

-- Without its spans a reference reads as one phrase in the HTML, for scripts and searches.
function Span(span)
  local class = span.classes[1]
  if class == 'rev-number' or class == 'rev-reference' or class == 'rev-generated' then return span.content end
  if class == 'rev-caption' and span.identifier == '' then return span.content end
  return without_ours(span)
end

function Header(header)
  local number = header.attributes['rev-number']
  if not number then return nil end
  -- With --number-sections pandoc prints the number itself, and takes it from this attribute.
  if PANDOC_WRITER_OPTIONS.number_sections then
    header.attributes.number = number
  else
    local shown = pandoc.Span(number, pandoc.Attr('', { 'header-section-number' }))
    header.content = pandoc.List({ shown, pandoc.Space() }) .. header.content
  end
  return without_ours(header)
end

function Div(div)
  local style = div.attributes['custom-style']
  if not style then return nil end
  div.attributes['custom-style'] = nil
  div.classes:insert((style:lower():gsub('%s+', '-')))
  return div
end

function Image(image)
  local depth = (image.attributes.lower or ''):match('^%d*%.?%d+pt$')
  if not depth then return nil end
  image.attributes.lower, image.attributes.style = nil, 'vertical-align: -' .. depth
  return image
end
