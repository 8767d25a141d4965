autocmd BufRead,BufNewFile *.keys setfiletype keys
autocmd BufRead,BufNewFile *.gperf setfiletype gperf
