# Fish completion for cffguard.

function __cffguard_in
    set -l words (commandline -opc)
    contains -- "$words[2]" $argv
end

function __cffguard_rules
    set -l program (commandline -opc)[1]
    printf '%s\tclass\n' unsafe violation portability advice
    $program rules --format text 2>/dev/null | string replace -r ' +(\S+).*' '\t$1'
end

set -l first complete -c cffguard -f -n 'test (count (commandline -opc)) = 1; or __cffguard_in help'
$first -a check -d 'Validate fonts, and the fonts in PDFs'
$first -a sanitize -d 'Write a clean copy of a font'
$first -a report -d 'Merge stored JSON reports into any format'
$first -a inspect -d 'List the structures of a font, or disassemble a glyph'
$first -a explain -d 'Say what a rule means'
$first -a rules -d 'List every rule'
$first -l version -d 'Print the version'
complete -c cffguard -s h -l help -d 'Show options and examples'

set -l judging complete -c cffguard -n '__cffguard_in check sanitize inspect'
set -l reading complete -c cffguard -n '__cffguard_in check inspect'
$judging -l profile -x -a 'strict gate web' -d 'Which classes fail'
$judging -l edition -x -a '2003 1998' -d 'Edition of the CFF specification'
$judging -l policy -r -d 'Read settings from a JSON file'
$judging -l allow -x -a '(__cffguard_rules)' -d 'Report without failing'
$judging -l deny -x -a '(__cffguard_rules)' -d 'Fail on it'
$reading -l scope -x -a 'all postscript' -d 'Which tables to check'
$reading -l require-checked -d 'Pass no font with a table that was not checked'
$reading -l skip-truetype -d 'Let TrueType outlines pass unread'
$reading -l allow-fontless-pdf -d 'Pass a PDF that embeds no font'
$judging -l max-input-size -x -d 'Bytes of input'
$judging -l max-decoded-size -x -d 'Bytes after decompression'
$judging -l max-work -x -d 'Bytes interpreted or examined'
$judging -l max-glyph-work -x -d 'Bytes interpreted for one glyph'
$judging -l max-memory -x -d 'Working memory'
$judging -l max-locations -x -d 'Places listed for each rule, table and font'
$reading -l max-pdf-seconds -x -d 'Time to read a PDF'

set -l sanitize complete -c cffguard -n '__cffguard_in sanitize'
$sanitize -l to -x -a 'sfnt woff woff2' -d 'Container to write'
$sanitize -l drop-hints -d 'Remove the TrueType programs'
$sanitize -l keep -x -d 'Copy this table unchanged'
$sanitize -l drop -x -d 'Leave out this table'
$sanitize -l format -x -a 'json text' -d 'Format of the report'

set -l check complete -c cffguard -n '__cffguard_in check'
$check -l fail-fast -d 'Stop each input at its first failing finding'
$check -l evidence -d 'Add the SHA-256, conformance matrix and excerpts'
$check -s j -l jobs -x -d 'Threads to use'
$check -l files-from -r -d 'Also check the paths in a file'
$check -s 0 -l null -d 'Those paths end with NUL'
$check -l no-progress -d 'Show no progress bar'

complete -c cffguard -n '__cffguard_in check sanitize report inspect rules' -s o -l output -r \
    -d 'Write to a file, atomically'
complete -c cffguard -n '__cffguard_in check report' -l format -x -a 'json text html sarif junit' \
    -d 'Format of the report'
complete -c cffguard -n '__cffguard_in rules' -f
complete -c cffguard -n '__cffguard_in rules' -l format -x -a 'json text markdown' \
    -d 'Format of the list'
complete -c cffguard -n '__cffguard_in inspect' -l glyph -x -d 'Disassemble a glyph'
complete -c cffguard -n '__cffguard_in explain' -f -a '(__cffguard_rules)'
