-- citeproc fills every `#refs` with all the works. A list with `rev-works` keeps those, and the main list the rest.

local claimed, count = {}, 0

local function claim(div)
  for key in (div.attributes['rev-works'] or ''):gmatch('%S+') do claimed['ref-' .. key] = div.attributes['rev-works'] end
end

local function keep_own(div)
  if div.identifier ~= 'refs' then return nil end
  local works = div.attributes['rev-works']
  div.content = div.content:filter(function(entry)
    return not (entry.t == 'Div' and entry.classes:includes('csl-entry')) or claimed[entry.identifier] == works
  end)
  if works then
    count = count + 1
    div.identifier, div.attributes['rev-works'] = 'refs-' .. count + 1, nil
  end
  return div
end

return { { Div = claim }, { Div = keep_own } }
