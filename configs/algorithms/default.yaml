description: Another name for gather.
use: gather
