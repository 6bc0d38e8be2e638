echo "$1" >> "${0%/*}/calls"
b=$(cut -d= -f2 deck.txt)
if [ $(($1 * b)) = 9 ]; then echo 'y = ****'; else echo "y = $(($1 + FACTOR * b))"; fi
