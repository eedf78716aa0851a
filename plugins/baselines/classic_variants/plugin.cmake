set(file_name comparators)
