read -r width height < beam.in
while read -r metal density; do
  [ "$metal" != "$1" ] || echo "total mass = $((density * width * height))" > beam.log
done < metals.txt
echo "stiffness $((width * height * height * height))"
