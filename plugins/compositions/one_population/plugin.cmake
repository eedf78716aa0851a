set(file_name phases)
