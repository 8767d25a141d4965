-- Runs the scenario that $SCENARIO names on the open file, through the plugin.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out waiting for " .. what)
end

local function has_diagnostics()
  return #vim.diagnostic.get(0) > 0
end

local scenarios = {}

-- Prints the diagnostics, takes the action whose title has $CHOICE, and saves.
function scenarios.quick_fix()
  require("keyperf").setup()
  wait_for("diagnostics", has_diagnostics)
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
    return not has_diagnostics()
  end)
  vim.cmd("wall")
end

function scenarios.fix_on_save()
  require("keyperf").setup({ fix_on_save = true })
  wait_for("diagnostics", has_diagnostics)
  vim.cmd("%s/ positions=1,-1//")
  vim.cmd("write")
end

function scenarios.health()
  vim.notify = function(message)
    io.stdout:write(message .. "\n")
  end
  require("keyperf").setup({ path = os.getenv("CHOICE") })
  vim.cmd("checkhealth keyperf")
  io.stdout:write(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n"))
  vim.cmd("helptags ALL")
  vim.cmd("help keyperf.setup()")
end

-- Starts a client from lsp/keyperf.lua as vim.lsp.enable would.
function scenarios.lsp_file()
  local config = dofile(vim.api.nvim_get_runtime_file("lsp/keyperf.lua", false)[1])
  assert(vim.tbl_contains(config.filetypes, vim.bo.filetype))
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
  wait_for("diagnostics", has_diagnostics)
  io.stdout:write(vim.diagnostic.get(0)[1].code)
end

local ok, err = pcall(scenarios[os.getenv("SCENARIO")])
io.stderr:write(ok and "" or tostring(err))
vim.cmd(ok and "quitall!" or "cquit")
