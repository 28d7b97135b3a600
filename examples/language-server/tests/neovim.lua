-- Types into a file in Neovim, and checks what its LSP client gets from the server.
-- Run it as `.ci/editor` does. SERVER is the path of the server.

local file = vim.fn.tempname() .. ".nut"

local function same(what, actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("%s: got %s for %s"):format(what, vim.inspect(actual), vim.inspect(expected)), 2)
  end
end

local function check(encoding)
  vim.fn.writefile({ 'local face = "😀"; // 🎉\r', "return face\r" }, file)
  vim.cmd("edit! " .. file)
  same("the file's format", vim.bo.fileformat, "dos")

  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.general = { positionEncodings = { encoding } }
  local offered, published
  local client = vim.lsp.get_client_by_id(vim.lsp.start({
    cmd = { vim.env.SERVER },
    capabilities = capabilities,
    offset_encoding = encoding,
    flags = { debounce_text_changes = 0 },
    on_init = function(client, result)
      offered = vim.deepcopy(result.capabilities)
      -- Neovim's own requests for tokens would come between ours.
      client.server_capabilities.semanticTokensProvider = nil
    end,
    handlers = {
      ["textDocument/publishDiagnostics"] = function(failure, result, ...)
        published = result.version
        vim.lsp.diagnostic.on_publish_diagnostics(failure, result, ...)
      end,
    },
  }))
  assert(vim.wait(20000, function() return published end), "the server did not start")
  same("the encoding", offered.positionEncoding, encoding)

  -- The server sees only ranges, so all that follows depends on its reading them rightly.
  local changes, notify = 0, client.notify
  client.notify = function(self, method, params)
    for _, change in ipairs(method == "textDocument/didChange" and params.contentChanges or {}) do
      changes = changes + (assert(change.range, "a change with no range") and 1)
    end
    return notify(self, method, params)
  end

  local function ask(method, params)
    local reply = assert(client:request_sync(method, params, 20000, 0))
    return reply.result, reply.err
  end
  local document = vim.lsp.util.make_text_document_params()
  local last = ask("textDocument/semanticTokens/full", { textDocument = document })

  -- Each token as its type and the text that Neovim finds at its place.
  local function shown(data)
    local tokens, line, column = {}, 0, 0
    for at = 1, #data, 5 do
      line, column = line + data[at], data[at + 1] + (data[at] == 0 and column or 0)
      local text = vim.fn.getline(line + 1)
      local function byte(index)
        return encoding == "utf-8" and index or vim.str_byteindex(text, encoding, index)
      end
      assert(byte(column + data[at + 2]) <= #text, "a token passes the end of its line")
      local type = offered.semanticTokensProvider.legend.tokenTypes[data[at + 3] + 1]
      table.insert(tokens, type .. " " .. text:sub(byte(column) + 1, byte(column + data[at + 2])))
    end
    return table.concat(tokens, "|")
  end

  local function after_typing(keys, tokens, diagnostics)
    vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), "nx", false)
    local params = { textDocument = document, previousResultId = last.resultId }
    local delta, data = ask("textDocument/semanticTokens/full/delta", params), last.data
    for _, edit in ipairs(delta.edits) do
      local rest = vim.list_slice(data, edit.start + edit.deleteCount + 1)
      data = vim.list_extend(vim.list_extend(vim.list_slice(data, 1, edit.start), edit.data), rest)
    end
    last = ask("textDocument/semanticTokens/full", { textDocument = document })
    same("the delta after " .. keys, data, last.data)
    same("the tokens after " .. keys, shown(data), tokens)

    local function found()
      return vim.tbl_map(function(it)
        local text = vim.fn.getline(it.lnum + 1, it.end_lnum + 1)
        local last = it.end_lnum - it.lnum + 1
        text[last] = (text[last] or ""):sub(1, it.end_col)
        text[1] = text[1]:sub(it.col + 1)
        return table.concat(text, "\n") .. ": " .. it.message
      end, vim.diagnostic.get(0))
    end
    vim.wait(5000, function() return vim.deep_equal(found(), diagnostics) end)
    same("the diagnostics after " .. keys, found(), diagnostics)
  end

  local head, tail = "keyword local|variable face|operator =|", "|keyword return|variable face"
  local first = head .. 'string "😀"|operator ;|comment // 🎉'
  after_typing("", first .. tail, {})
  local sum = head .. 'string "😀👍"|operator +|number 42|'
  after_typing('f"la👍<Right> + 42<Esc>', sum .. "operator ;|comment // 🎉" .. tail, {})
  after_typing("a 🦀<Esc>", sum .. "operator ;|comment // 🎉" .. tail, { "🦀: only strings and comments may hold non-ASCII text" })
  -- Each Enter sends a CRLF, and the string that spans lines comes back as one token a line.
  local long = 'string @"é|string 😀"|'
  after_typing('s@"é<CR><CR>😀"<Esc>', sum .. long .. "operator ;|comment // 🎉" .. tail, {})
  after_typing("kkgJgJ", sum .. 'string @"é😀"|operator ;|comment // 🎉' .. tail, {})
  after_typing('0f"ct;"😀"<Esc>', first .. tail, {})
  local unclosed = '/* 🎉\nlocal face = "😀"; // 🎉\nreturn face\n'
  after_typing("ggO/* 🎉<Esc>", "", { unclosed .. ": unterminated: the input ends before the closer" })
  after_typing("jA */<Esc>", 'comment /* 🎉|comment local face = "😀"; // 🎉 */' .. tail, {})
  assert(changes > 20, "the edits were not sent one by one")

  local _, failure = ask("textDocument/semanticTokens/full", { textDocument = 1 })
  same("the reply to a malformed request", failure.code, -32602)
  after_typing("ggdj", tail:sub(2), {})

  vim.cmd("bwipeout!")
  client:stop()
  assert(vim.wait(20000, function() return client:is_stopped() end), "the server did not stop")
end

local passed, failure = pcall(vim.tbl_map, check, { "utf-16", "utf-8", "utf-32" })
io.stderr:write(passed and "\nNeovim agrees with the server\n" or "\n" .. failure .. "\n")
vim.cmd(passed and "quitall!" or "cquit")
