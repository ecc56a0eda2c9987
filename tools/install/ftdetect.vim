autocmd BufNewFile,BufRead *.wedge setfiletype wedge
