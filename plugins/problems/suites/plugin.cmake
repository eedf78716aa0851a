set(libraries deft_highway fmt::fmt)
