module haycheck/tool

go 1.19
