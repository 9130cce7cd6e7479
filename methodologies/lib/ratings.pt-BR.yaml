names:
  rating: rating
