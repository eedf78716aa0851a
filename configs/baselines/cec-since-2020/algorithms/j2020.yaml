description: A big jDE population with crowding, and a small one that refines its best point.
reference: Brest, Maučec and Bošković, IEEE CEC 2020
population: 8*max(D, 4)
strategy: {type: j2020}
