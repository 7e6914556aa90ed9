function D = pairwise(frames, varargin)
% PAIRWISE  Every distance within a collection, or between two.
%
%   D = stiefel.pairwise(frames, ...)
%
% 'others' gives the second collection. The 'measure' 'chordal' or 'overlap' compares
% spans instead, and the ranks of the two collections may then differ.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'others', [], 'measure', '');
  others = stiefel.internal.matrices(own.others, 'others');
  if isempty(own.measure)
    D = stiefel.internal.only(stiefel.internal.of_set(session, 'pairwise', frames, others));
  else
    D = stiefel.internal.only(stiefel.internal.of_set(session, 'compareSpans', frames, others, ...
      stiefel.internal.word(own.measure, 'measure')));
  end
end
