# Each village is supplied from those after its colon.
Aspen: Birch \
 Cedar
Birch: Cedar Dune
Cedar Dune: Elm
Dune Elm: Fern
Fern:
