-- `::: landscape`, `::: portrait` and `::: table-note` in the terms of each format. HTML has them as classes.

local function between(format, opening, blocks, closing)
  local result = pandoc.List { pandoc.RawBlock(format, opening) }
  result:extend(blocks)
  result:insert(pandoc.RawBlock(format, closing))
  return result
end

local function environment(name, blocks, argument)
  return between('latex', ('\\begin{%s}%s'):format(name, argument or ''), blocks, ('\\end{%s}'):format(name))
end

local TURNED = {
  -- docx/sections.ts puts section breaks in place of the bookmarks.
  docx = function(orientation, blocks)
    local bookmark = '<w:bookmarkStart w:id="0" w:name="' .. REV.turn .. '%s"/>'
    return between('openxml', bookmark:format(orientation), blocks, bookmark:format(''))
  end,
  -- A journal sets its own pages, and knows the environment of pdflscape.
  latex = function(orientation, blocks)
    if REV.isCompiled then return environment('revturned', blocks, '{' .. orientation .. '}') end
    return orientation == 'landscape' and environment('landscape', blocks) or blocks
  end,
  typst = function(orientation, blocks)
    return between('typst', ('#rev-turned("%s")['):format(orientation), blocks, ']')
  end,
}

local function orientation_of(div)
  return div.classes:find('landscape') or div.classes:find('portrait')
end

-- In a PDF only the document itself can hold a page, so a div around a turned block gives way to its content.
local function with_turns(blocks, is_turned)
  local result, has_turn = pandoc.List(), false
  for _, block in ipairs(blocks) do
    local orientation = block.t == 'Div' and orientation_of(block)
    local inner, holds_turn
    if block.t == 'Div' then inner, holds_turn = with_turns(block.content, is_turned or orientation) end
    if orientation or holds_turn then
      if block.identifier ~= '' then inner:insert(1, pandoc.Div({}, pandoc.Attr(block.identifier))) end
      local keeps_div = not orientation and FORMAT == 'docx'
      if keeps_div then inner = { pandoc.Div(inner, pandoc.Attr('', block.classes, block.attributes)) } end
      result:extend(orientation and not is_turned and TURNED[FORMAT](orientation, inner) or inner)
      has_turn = true
    else
      result:insert(block)
    end
  end
  return result, has_turn
end

local function table_note(div)
  if not div.classes:includes('table-note') then return nil end
  if FORMAT == 'latex' or FORMAT == 'beamer' then return environment('revtablenote', div.content) end
  if FORMAT == 'typst' then return between('typst', '#rev-table-note[', div.content, ']') end
  if FORMAT == 'docx' then div.attributes['custom-style'] = div.attributes['custom-style'] or 'Table Note' end
  return div
end

local function turn_pages(document)
  return TURNED[FORMAT] and pandoc.Pandoc((with_turns(document.blocks)), document.meta)
end

return { { Div = table_note, Pandoc = turn_pages } }
