#!/usr/bin/env lua
--[==[ Counts words.
  A comment like this may hold ]] and --[[ too. ]==]
local usage <const> = [[
usage: words FILE]]

local function count(text)
  local total = 0x0 -- a line comment
  for _ in text:gmatch('[%w\'\u{E9}]+') do total = total + 1 end
  return total // 1, total / 2.5e-1
end

if ... == nil then goto done end
print(count "one \"two\"\tthree" .. #usage, 0x1.8p1 ~= 3)
::done::
