function G = change(X, Y, varargin)
% CHANGE  The matrix that an alignment applies.
%
%   G = stiefel.change(X, Y, ...)
%
% stiefel.align gives Y * G. An operator in the basis Y becomes G' * A * G, and
% coefficients G' * C.
%
% See also stiefel.options.

  G = stiefel.internal.batch('change', {'X', 'Y'}, {X, Y}, [{'align', 'signs'}, varargin]);
end
