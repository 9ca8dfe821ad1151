-- Writes one PowerPoint slide for each step of a slide. Follows deck.lua.
-- Pandoc cannot colour text, so colours are left as markers between the runs, which finish.ts then applies.

local function coloured(inlines, colour)
  return pandoc.List { pandoc.RawInline('openxml', '<revColour value="' .. colour .. '"/>') } .. inlines
    .. { pandoc.RawInline('openxml', '<revColour/>') }
end

local function recoloured(blocks, colour)
  local function paint(block)
    block.content = coloured(block.content, colour)
    return block
  end
  return pandoc.walk_block(pandoc.Div(blocks), { Plain = paint, Para = paint }).content
end

local function is_list(block)
  return block.t == 'BulletList' or block.t == 'OrderedList'
end

-- Reveals blocks in reading order until `stage` steps or buildup bullets have begun.
-- Returns them, and whether anything is still hidden.
local function reveal(blocks, stage)
  local begun, has_content, is_cut = 0, true, false
  local visit

  -- A step that opens with a step or a buildup is one stage, not two.
  local function begin()
    if has_content then begun = begun + 1 end
    has_content, is_cut = false, is_cut or begun > stage
  end

  local function visit_list(list, depth)
    local items, stages = pandoc.List(), {}
    for _, item in ipairs(list.content) do
      begin()
      if is_cut then break end
      items:insert(visit(item, depth + 1))
      stages[#items] = math.min(begun, stage)
    end
    if depth == 0 and REV.buildup then
      items = items:map(function(item, index)
        return recoloured(item, stages[index] == stage and REV.buildup.accent or REV.buildup.grey)
      end)
    end
    if #items == 0 then return {} end
    return { list.t == 'BulletList' and pandoc.BulletList(items) or pandoc.OrderedList(items, list.listAttributes) }
  end

  -- `depth` is that of the lists in a buildup, and nil outside one.
  function visit(content, depth)
    local shown = pandoc.List()
    for _, block in ipairs(content) do
      if is_div(block, 'step') then begin() end
      if is_div(block, 'column') or is_div(block, 'columns') and not is_cut then
        -- An empty column keeps the other one where it will stay.
        local inner = visit(block.content, depth)
        shown:insert(pandoc.Div(#inner > 0 and inner or { pandoc.Plain { pandoc.Str('\u{A0}') } }, block.attr))
      elseif is_cut then
        goto continue
      elseif is_div(block, 'step') or is_div(block, 'buildup') then
        shown:extend(visit(block.content, depth or is_div(block, 'buildup') and 0 or nil))
      elseif block.t == 'Div' then
        shown:insert(pandoc.Div(visit(block.content, depth), block.attr))
      elseif depth and is_list(block) then
        shown:extend(visit_list(block, depth))
      else
        shown:insert(block)
        has_content = true
      end
      ::continue::
    end
    return shown
  end

  local shown = visit(blocks, nil)
  return shown, is_cut
end

-- Pandoc starts a new slide after each of these.
local function ends_slide(block)
  local is_image = block.t == 'Para' and block.content[1] and block.content[1].t == 'Image'
  return is_image or block.t == 'Figure' or block.t == 'Table' or is_div(block, 'columns')
end

local function write_stage(output, slide, shown, identifier)
  local function open(id)
    output:insert(slide.heading and pandoc.Header(2, slide.heading.content, pandoc.Attr(id)) or pandoc.HorizontalRule())
  end
  local function close()
    if #slide.notes > 0 then output:insert(pandoc.Div(slide.notes, { class = 'notes' })) end
  end
  open(identifier)
  for index, block in ipairs(shown) do
    output:insert(block)
    if ends_slide(block) and index < #shown then
      close()
      open('')
    end
  end
  close()
end

local function write_slides(document)
  if not REV.ownSyntax then return nil end
  local output = pandoc.List()
  for _, slide in ipairs(slides_of(document.blocks)) do
    local stage = 0
    repeat
      stage = stage + 1
      local shown, has_more = reveal(slide.blocks, stage)
      write_stage(output, slide, shown, stage == 1 and slide.heading and slide.heading.identifier or '')
    until not has_more
  end
  return pandoc.Pandoc(output, document.meta)
end

local function colour_span(span)
  local colour = colour_of(span)
  return colour and coloured(span.content, colour) or nil
end

return { { Pandoc = write_slides }, { Span = colour_span } }
