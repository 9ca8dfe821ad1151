-- Cuts a document into slides: { heading, classes, blocks, notes }.

local function is_div(block, class)
  return block.t == 'Div' and block.classes:includes(class)
end

local function has_any(classes, ...)
  for _, class in ipairs { ... } do
    if classes:includes(class) then return true end
  end
  return false
end

-- The colour of `[text]{color=#AA0000}`, as six digits.
local function colour_of(span)
  local digits = (span.attributes.color or ''):match('^#?(%x+)$') or ''
  if #digits == 3 then digits = digits:gsub('.', '%0%0') end
  return #digits == 6 and digits:upper() or nil
end

-- In a deck without rules, as in pandoc: the highest level of heading that content follows.
local function heading_level_of_slides(blocks)
  local level
  for index, block in ipairs(blocks) do
    if block.t == 'HorizontalRule' then return nil end
    local following = blocks[index + 1]
    local is_special = block.t == 'Header'
      and (has_any(block.classes, 'cover', 'thanks', 'section') or following and following.identifier == 'refs')
    if block.t == 'Header' and not is_special and following and following.t ~= 'Header' then
      level = math.min(level or block.level, block.level)
    end
  end
  return level
end

local function finish(slide)
  slide.blocks = pandoc.walk_block(pandoc.Div(slide.blocks), {
    Div = function(div)
      if not is_div(div, 'notes') then return nil end
      slide.notes:extend(div.content)
      return {}
    end,
    -- Slides are written at level 2, so any other heading must lie below that.
    Header = function(heading)
      heading.level = math.max(heading.level, 3)
      return heading
    end,
  }).content
  return slide
end

-- A rule starts a slide, and so does a heading that ranks as high as the slide's own.
local function slides_of(blocks)
  local level = heading_level_of_slides(blocks)
  local slides = pandoc.List()
  local function start()
    slides:insert { classes = pandoc.List(), blocks = pandoc.List(), notes = pandoc.List() }
  end
  start()
  for _, block in ipairs(blocks) do
    local heading = slides[#slides].heading
    if block.t == 'HorizontalRule' then
      start()
    elseif block.t == 'Header' and (not heading or block.level <= math.max(heading.level, level or 0)) then
      if heading then start() end
      slides[#slides].heading, slides[#slides].classes = block, block.classes
    else
      slides[#slides].blocks:insert(block)
    end
  end
  return slides:filter(function(slide) return slide.heading or #slide.blocks > 0 end):map(finish)
end
