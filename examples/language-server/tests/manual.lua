-- Types TEXT into the open file. Neovim must then show the diagnostic ERROR, and colour the first token as a TYPE.
-- `.ci/editor` runs this after the manual's lines for `init.lua`.

vim.cmd("normal i" .. vim.env.TEXT)

local function is_reported()
  local first = vim.diagnostic.get(0)[1]
  return first and first.message == vim.env.ERROR
end
assert(vim.wait(20000, is_reported), "the manual's server did not report: " .. vim.env.ERROR)

local function is_coloured()
  local first = (vim.lsp.semantic_tokens.get_at_pos(0, 0, 0) or {})[1]
  return first and first.type == vim.env.TYPE
end
assert(vim.wait(20000, is_coloured), "the manual's server gave no colour")
vim.cmd("quitall!")
