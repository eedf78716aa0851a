description: HMJCDE with each trial selected before the next is made, which its paper does not do.
use: hmjcde
updating: immediate
