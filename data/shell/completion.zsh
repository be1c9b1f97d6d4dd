#compdef tenon tenon-cli
# Commands and options are read from --help, so they cannot fall behind.

local program=${~words[1]} line action
local -a topic help offers match mbegin mend

if [[ $service == tenon-cli ]] && ((CURRENT > 2)); then
  topic=($words[2])
  shift words
  ((CURRENT--))
fi
help=(${(f)"$(LC_ALL=C.UTF-8 LANGUAGE= $program $topic --help 2>/dev/null)"})

if [[ $service == tenon-cli && -z $topic ]]; then
  for line in $help; do
    [[ $line == (#b)'  '([a-z-]##)' '##(*) ]] && offers+=("$match[1]:$match[2]")
  done
  _describe command offers
  return
fi

for line in $help; do
  if [[ $line == (#b)'  '(-?', '|)(--[a-z-]##)(=[^ ]##|)' '##(*) ]]; then
    [[ $match[3] == \=(F|FILE|PATH|*.*) ]] && action=_files || action=' '
    offers+=("*$match[2]${match[3]:+=}[${${match[4]//\[/\\[}//\]/\\]}]${match[3]:+:${match[3]#=}:$action}")
  fi
done
[[ $help[2] == *--parts* ]] && offers+=('--parts[The parts, by id or name]')
[[ $help[2] == (#b)*'] '([a-z]##(\|[a-z]##)##)* ]] && offers+=("1:action:(${match[1]//|/ })")
_arguments $offers '*:file:_files'
