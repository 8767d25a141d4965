-- Runs the scenario that $SCENARIO names on the open file, through the plugin.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out waiting for " .. what)
end

local function has_diagnostics()
  return #vim.diagnostic.get(0) > 0
end

-- Waits until the codes of a buffer's diagnostics are as given.
local function wait_for_codes(want, bufnr)
  wait_for("the findings '" .. want .. "'", function()
    local codes = vim.tbl_map(function(d)
      return d.code
    end, vim.diagnostic.get(bufnr or 0))
    return table.concat(codes, " ") == want
  end)
end

-- Has every menu answered with the item whose title has some text, after calling meanwhile.
local function choose(text, meanwhile)
  vim.ui.select = function(items, opts, on_choice)
    for _, item in ipairs(items) do
      if opts.format_item(item):find(text, 1, true) then
        if meanwhile then
          meanwhile()
        end
        return on_choice(item)
      end
    end
  end
end

local function run(...)
  local printed = vim.fn.system({ require("keyperf.config").binary(), ... })
  assert(vim.v.shell_error == 0, printed)
end

local function add_key(key)
  vim.fn.append(vim.fn.search("^var states", "cw"), ('\t"%s",'):format(key))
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
  choose(os.getenv("CHOICE"))
  vim.lsp.buf.code_action()
  wait_for("the fix", function()
    return not has_diagnostics()
  end)
  -- A fix that writes an output saves its source by itself.
  if vim.fn.search("output=", "n") == 0 then
    vim.cmd("write")
  end
  wait_for("the save", function()
    return not vim.bo.modified
  end)
end

function scenarios.fix_on_save()
  require("keyperf").setup({ fix_on_save = true })
  wait_for("diagnostics", has_diagnostics)
  vim.cmd("%s/ positions=1,-1//")
  vim.cmd("write")
end

-- The server has had no time to start.
function scenarios.write_at_once()
  require("keyperf").setup({ fix_on_save = true })
  vim.cmd("write")
end

function scenarios.save_as()
  require("keyperf").setup({ fix_on_save = true })
  wait_for("diagnostics", has_diagnostics)
  os.remove("states.go")
  vim.cmd("saveas renamed.go")
  add_key("GUAM")
  wait_for_codes("stale-table")
  vim.cmd("write")
end

function scenarios.restart()
  require("keyperf").setup({ fix_on_save = true })
  wait_for("diagnostics", has_diagnostics)
  local client = require("keyperf").client()
  require("keyperf.sync").call(client, "stop")
  wait_for("the server to end", function()
    return vim.lsp.get_client_by_id(client.id) == nil
  end)
  vim.cmd("silent 1 substitute/$/ /")
  vim.cmd("silent write | edit")
  wait_for("the new server", has_diagnostics)
  add_key("GUAM")
  vim.cmd("write")
end

function scenarios.write_a_copy()
  require("keyperf").setup({ fix_on_save = true })
  add_key("GUAM")
  wait_for_codes("stale-table")
  vim.cmd("write copy.txt")
end

function scenarios.fixed_in_a_terminal()
  require("keyperf").setup()
  add_key("GUAM")
  vim.cmd("write")
  wait_for_codes("stale-table")
  local was_chosen = false
  choose("Regenerate", function()
    run("fix")
    was_chosen = true
  end)
  vim.lsp.buf.code_action()
  wait_for("the menu", function()
    return was_chosen
  end)
  wait_for_codes("")
end

function scenarios.open_output()
  require("keyperf").setup({ fix_on_save = true })
  local source = vim.api.nvim_get_current_buf()
  vim.cmd("split states_gen.go")
  local output = vim.api.nvim_get_current_buf()
  vim.cmd("wincmd p")
  for _, key in ipairs({ "GUAM", "SAMOA" }) do
    add_key(key)
    wait_for_codes("stale-table", source)
    wait_for_codes("stale-table", output)
    vim.cmd("write")
    run("check")
    wait_for_codes("", source)
    wait_for_codes("", output)
    assert(vim.deep_equal(vim.api.nvim_buf_get_lines(output, 0, -1, false), vim.fn.readfile("states_gen.go")))
  end
  vim.cmd("wincmd p | %s/n == 0/n == 1/")
  wait_for_codes("edited-table", output)
end

-- The command is there without setup(), which is called only to start a client.
function scenarios.deleted_output()
  assert(vim.fn.exists(":KeyperfFix") == 2)
  if vim.lsp.enable then
    vim.lsp.enable("keyperf")
    vim.cmd("edit")
  else
    require("keyperf").setup()
  end
  vim.cmd("KeyperfFix")
  os.remove("states_gen.go")
  wait_for_codes("missing-table")
  add_key("GUAM")
  vim.cmd("KeyperfFix")
  wait_for_codes("")
end

function scenarios.collision_lens()
  require("keyperf").setup()
  wait_for("diagnostics", has_diagnostics)
  choose("positions=1,-3")
  vim.fn.search("keyperf:table")
  local is_enabled = vim.lsp.codelens.enable ~= nil
  vim.lsp.codelens[is_enabled and "enable" or "refresh"]()
  wait_for("the lens", function()
    return #vim.lsp.codelens.get(is_enabled and { bufnr = 0 } or vim.api.nvim_get_current_buf()) > 0
  end)
  vim.lsp.codelens.run()
  wait_for_codes("")
  vim.cmd("write")
end

function scenarios.users_config()
  if vim.lsp.config then
    vim.lsp.config("keyperf", { init_options = { inlayHints = true } })
    require("keyperf").setup()
  else
    require("keyperf").setup({ inlay_hints = true })
  end
  wait_for("diagnostics", has_diagnostics)
  io.stdout:write(tostring(require("keyperf").client().config.init_options.inlayHints))
end

function scenarios.scan()
  vim.cmd("KeyperfScan")
  wait_for("the list", function()
    return #vim.fn.getqflist() > 0
  end)
  vim.cmd("cfirst")
  io.stdout:write(vim.fn.getqflist()[1].text, ": ", vim.trim(vim.fn.getline(".")))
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

-- Until start-up is over, newer versions enable no server for a buffer that is already open.
vim.schedule(function()
  local ok, err = pcall(scenarios[os.getenv("SCENARIO")])
  io.stderr:write(ok and "" or tostring(err))
  vim.cmd(ok and "quitall!" or "cquit")
end)
