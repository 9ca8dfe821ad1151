-- `<br>` is the only line break that a pipe table's cell can hold, and pandoc drops it from every format but HTML.

local function is_break(inline)
  return inline.t == 'RawInline' and inline.format == 'html' and inline.text:lower():match('^<br%s*/?>$')
end

local function is_space(inline)
  return inline and (inline.t == 'Space' or inline.t == 'SoftBreak')
end

local function Inlines(inlines)
  for index = #inlines, 1, -1 do
    if is_break(inlines[index]) then
      if is_space(inlines[index + 1]) then inlines:remove(index + 1) end
      inlines[index] = pandoc.LineBreak()
    elseif is_space(inlines[index]) and inlines[index + 1] and inlines[index + 1].t == 'LineBreak' then
      inlines:remove(index)
    end
  end
  return inlines
end

return { { Inlines = Inlines } }
