# Two triangles, joined by two light edges.
graph [
  directed 0
  node [ id 1 label "Aspen" ]
  node [ id 2 label "Birch" ]
  node [ id 3 label "Cedar" ]
  node [ id 4 label "Dune" ]
  node [ id 5 label "Elm" ]
  node [ id 6 label "Fern" ]
  edge [ source 1 target 2 weight 10 ]
  edge [ source 1 target 3 weight 8 ]
  edge [ source 2 target 3 weight 4 ]
  edge [ source 2 target 4 weight 2 ]
  edge [ source 3 target 5 weight 3 ]
  edge [ source 4 target 5 weight 7 ]
  edge [ source 4 target 6 weight 6 ]
  edge [ source 5 target 6 weight 9 ]
]
