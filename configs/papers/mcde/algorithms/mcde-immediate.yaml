description: MCDE with each trial selected before the next is made, which its paper does not do.
use: mcde
updating: immediate
