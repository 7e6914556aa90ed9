function options()
% OPTIONS  What every function of the package takes.
%
% A frame is a real or complex matrix with orthonormal columns. A collection is an
% n-by-p-by-k array, or a cell of frames. Options follow as names and values:
%
%   'metric'   'canonical' (default), 'euclidean', or a positive number
%   'align'    'signs' or 'phases', 'modes', 'basis', or the sizes of blocks, as [2 2 1]
%   'mass'     a weight for each row, or a full or sparse matrix
%   'method', 'backend', 'tolerance', 'maxIterations', 'threads'
%
% A warning's identifier names its symptom, as in stiefel:FLIPPED_SIGNS. Pairs of a batch
% that cannot be joined are NaN, with the warning stiefel:FAILED. Errors are stiefel:input,
% stiefel:geodesic, stiefel:convergence and stiefel:memory.
%
% The functions of a fit hold Java objects, so they last for the session and cannot be saved.

  help('stiefel.options');
end
