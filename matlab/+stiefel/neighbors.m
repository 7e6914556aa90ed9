function [indices, distances] = neighbors(frames, k, varargin)
% NEIGHBORS  Each frame's k nearest.
%
%   [indices, distances] = stiefel.neighbors(frames, k, ...)
%
% They come from its own collection, or from 'others', in a row for each frame, nearest
% first. A row ends in 0 and NaN if too few can be joined.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'others', []);
  found = stiefel.internal.of_set(session, 'neighbors', frames, stiefel.internal.number(k, 'k'), ...
    stiefel.internal.matrices(own.others, 'others'));
  indices = found.indices;
  distances = found.distances;
end
