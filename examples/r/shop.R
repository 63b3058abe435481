# One day of a shop, as a worker: R starts once, and is sent one seed after another.
#
#   halfwidth run --worker --set tills=3 -- Rscript examples/r/shop.R

day <- function(tills = 3) {
  arrivals <- sort(runif(rpois(1, 0.7 * 480), 0, 480))
  free_at <- numeric(tills)
  stays <- numeric(length(arrivals))
  for (i in seq_along(arrivals)) {
    till <- which.min(free_at)
    free_at[till] <- max(arrivals[i], free_at[till]) + rexp(1, 1 / 2)
    stays[i] <- free_at[till] - arrivals[i]
  }
  c(customers = length(stays), stay = mean(stays))
}

# The rest serves any function that returns named numbers.
serve <- function(model) {
  answer <- function(...) writeLines(paste("@halfwidth", ..., sep = "\t"))
  requests <- file("stdin", open = "r")
  while (length(request <- readLines(requests, n = 1)) > 0) {
    fields <- strsplit(request, "\t")[[1]]
    settings <- fields[-(1:2)]
    inputs <- lapply(sub("^[^=]*=", "", settings), function(text) type.convert(URLdecode(text), as.is = TRUE))
    names(inputs) <- sub("=.*", "", settings)
    set.seed(as.integer(fields[1]))
    tryCatch({
      results <- unlist(do.call(model, inputs))
      answer("value", names(results), sprintf("%.17g", results))
      answer("done")
    }, error = function(error) answer("error", gsub("\n", "%0A", conditionMessage(error))))
    flush(stdout())
  }
}

serve(day)
