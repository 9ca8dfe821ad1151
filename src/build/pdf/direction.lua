-- XeTeX sets every word of a right-to-left paragraph from the right, Latin ones too, and mirrors no bracket.
-- This marks the left-to-right stretches and the brackets for direction.tex.

local List = pandoc.List
local MIRRORED = { ['('] = ')', [')'] = '(', ['['] = ']', [']'] = '[' }

local function raw(text)
  return pandoc.RawInline('latex', text)
end

local function class_of_code(code)
  if (code >= 0x590 and code <= 0x8ff) or (code >= 0xfb1d and code <= 0xfefc) then return 'right' end
  if code >= 48 and code <= 57 then return 'digit' end
  return (code < 128 and string.char(code):match('%a') or (code >= 0xc0 and code < 0x590)) and 'left' or 'neutral'
end

-- No stretch can run across one of these.
local function is_barrier(inline)
  if inline.t == 'RawInline' then return inline.text:find('\\begin') or inline.text:find('\\end') or inline.text:find('\\par') end
  return inline.t == 'Image' or inline.t == 'LineBreak' or (inline.t == 'Math' and inline.mathtype == 'DisplayMath')
end

local function class_of(inline)
  if is_barrier(inline) then return 'right' end
  local class = 'neutral'
  for _, code in utf8.codes(inline.t == 'Note' and '' or pandoc.utils.stringify(inline)) do
    local own = class_of_code(code)
    if own == 'right' then return own end
    if own == 'left' or (own == 'digit' and class == 'neutral') then class = own end
  end
  return class
end

-- Words cut where the direction changes, each neutral character by itself, and citations opened up.
local function parts_of(inlines, parts)
  for _, inline in ipairs(inlines) do
    if inline.t == 'Cite' and not inline.content:find_if(function(part) return part.t == 'RawInline' end) then
      parts_of(inline.content, parts)
    elseif inline.t == 'Str' then
      local last
      for _, code in utf8.codes(inline.text) do
        local class = class_of_code(code)
        if last and last.class == class and class ~= 'neutral' then
          last.inline.text = last.inline.text .. utf8.char(code)
        else
          last = { class = class, inline = pandoc.Str(utf8.char(code)) }
          parts:insert(last)
        end
      end
    else
      parts:insert { class = class_of(inline), inline = inline }
    end
  end
  return parts
end

-- Latin words hold together up to the next right-to-left letter. A number holds its own points and commas.
local function stretch_end(parts, first)
  local last = first
  for index = first + 1, #parts do
    local part = parts[index]
    if part.class == 'right' or (parts[first].class == 'digit' and (part.inline.t ~= 'Str' or index > last + 2)) then break end
    if part.class ~= 'neutral' then last = index end
  end
  return last
end

local function directed(inlines)
  local parts, result, index = parts_of(inlines, List()), List(), 1
  local is_all_left = not parts:find_if(function(part) return part.class == 'right' end)
  if is_all_left then return List { raw('\\revL{}') } .. inlines .. List { raw('\\revendL{}') } end
  while parts[index] do
    local class, inline, last = parts[index].class, parts[index].inline, index
    if class == 'left' or class == 'digit' then
      last = stretch_end(parts, index)
      result:insert(raw('\\revL{}'))
      for each = index, last do result:insert(parts[each].inline) end
      result:insert(raw('\\revendL{}'))
    elseif class == 'neutral' and inline.t == 'Str' then
      local mirrored = MIRRORED[inline.text]
      result:extend(mirrored and { raw(('\\revmirror{%s}{%s}'):format(inline.text, mirrored)) } or { inline, raw('\\revapart{}') })
    else
      if class == 'right' and not is_barrier(inline) and inline.content then inline.content = directed(inline.content) end
      result:insert(inline)
    end
    index = last + 1
  end
  return result
end

local function block(element)
  -- Before pandoc 3, a figure is a paragraph that holds only its image.
  if #element.content == 1 and element.content[1].t == 'Image' then
    local image = element.content[1]
    if #image.caption > 0 then image.caption = directed(image.caption) end
    element.content = { image }
  elseif element.t ~= 'Plain' then
    element.content = directed(element.content)
  elseif element.content[1] and element.content[1].t ~= 'RawInline' then
    -- A table's cell is a box, which starts from the left. A block that opens with raw code is one of our own calls.
    local inlines = directed(element.content)
    element.content = inlines:find_if(is_barrier) and inlines or List { raw('\\revR{}') } .. inlines .. List { raw('\\revendR{}') }
  end
  return element
end

return { { Para = block, Plain = block, Header = block } }
