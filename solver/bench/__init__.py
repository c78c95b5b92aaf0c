"""The public benchmarks, Curtois and Qu and INRC-II: their files, and timed runs beside a peer."""
