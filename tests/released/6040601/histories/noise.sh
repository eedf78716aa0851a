echo >> calls
awk -v n="$(wc -l < calls)" '{ printf "%.9f\n", 2 + ($1 - 1)^2 + $2^2 + (n * n % 17 - 8) / 32 }'
