local M = {}

---Defines the commands. They load the rest of the plugin when they are run.
function M.define()
  vim.api.nvim_create_user_command("KeyperfFix", function()
    require("keyperf").fix()
  end, { desc = "Generate this buffer's missing and stale tables" })
  vim.api.nvim_create_user_command("KeyperfScan", function(command)
    require("keyperf.scan").run(command.fargs)
  end, { nargs = "*", complete = "file", desc = "List the lookups that could have a table" })
end

return M
