function fit = with_followers(fit, fitted, times)
% Adds the functions that an interpolant and a regression share.
  fit.at = stiefel.internal.follower(fitted, 'at', times);
  fit.operators = @(A) stiefel.internal.follower(fitted, 'operators', times, stiefel.internal.matrices(A, 'operators'));
  fit.coefficients = @(C) stiefel.internal.follower(fitted, 'coefficients', times, ...
    stiefel.internal.matrices(C, 'coefficients'));
end
