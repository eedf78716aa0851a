set(libraries deft_highway fmt::fmt)
set(subfolders programs donors rules rows)
