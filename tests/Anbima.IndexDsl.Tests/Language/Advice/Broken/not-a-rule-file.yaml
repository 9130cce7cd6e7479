date,id
2020-01-02,A
