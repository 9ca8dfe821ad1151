-- Joined with word.lua when citations are to be a reference manager's fields. It marks what each field covers
-- and what it cites; docx/citations.ts writes the field's code.

local ITEM_END, PART_END = utf8.char(0xFDD0), utf8.char(0xFDD1)
local TAGS = { Emph = 'i', Strong = 'b', Superscript = 'sup', Subscript = 'sub' }

-- Zotero reads these tags in a prefix or a suffix.
local function rich_text(inlines)
  local parts = {}
  for index, inline in ipairs(inlines) do
    local tag, text = TAGS[inline.t], pandoc.utils.stringify({ inline })
    parts[index] = tag and ('<%s>%s</%s>'):format(tag, text, tag) or text
  end
  return table.concat(parts)
end

local function citation_code(cite)
  local items = {}
  for index, item in ipairs(cite.citations) do
    items[index] = table.concat({ item.id, tostring(item.mode), rich_text(item.prefix), rich_text(item.suffix) }, PART_END)
  end
  return REV.citation .. table.concat(items, ITEM_END)
end

-- Zotero cannot put a name into the sentence. In "Roe (2020)" the name stays outside, as its users type it.
local function names_apart(cite, content)
  local names, rest = pandoc.List(), pandoc.List(content)
  if tostring(cite.citations[1].mode) ~= 'AuthorInText' then return names, rest end
  while #rest > 0 and rest[1].t ~= 'Superscript' do
    local text = rest[1].t == 'Str' and rest[1].text or ''
    local at = (text .. ' '):find('[%(%[][^A-Z]')
    if at then
      if at > 1 then names:insert(pandoc.Str(text:sub(1, at - 1))) end
      rest[1] = pandoc.Str(text:sub(at))
      break
    end
    names:insert(rest:remove(1))
  end
  return names, rest
end

