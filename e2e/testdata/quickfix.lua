-- Prints the buffer's diagnostics, takes the quick fix whose title contains
-- $CHOICE, and saves once they have cleared.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out waiting for " .. what)
end

local function main()
  local client = vim.lsp.start_client({ name = "keyperf", cmd = { os.getenv("KEYPERF"), "lsp" } })
  vim.lsp.buf_attach_client(0, client)
  wait_for("diagnostics", function()
    return #vim.diagnostic.get(0) > 0
  end)
  for _, d in ipairs(vim.diagnostic.get(0)) do
    local marked = vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col)
    io.stdout:write(("%s on %s: %s\n"):format(d.code, marked, d.message))
    vim.api.nvim_win_set_cursor(0, { d.lnum + 1, d.col })
  end

  vim.ui.select = function(items, opts, choose)
    for _, item in ipairs(items) do
      if opts.format_item(item):find(os.getenv("CHOICE"), 1, true) then
        return choose(item)
      end
    end
  end
  vim.lsp.buf.code_action()
  wait_for("the fix", function()
    return vim.bo.modified and #vim.diagnostic.get(0) == 0
  end)
  vim.cmd("write")
end

local ok, err = pcall(main)
io.stderr:write(ok and "" or tostring(err))
vim.cmd(ok and "quitall!" or "cquit")
